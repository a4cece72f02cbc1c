package fuzz

import (
	"cmp"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness/fault"
	"turnstile/harness/internal/assemble"
	"turnstile/harness/internal/code"
	"turnstile/harness/internal/explore"
	"turnstile/harness/internal/vm"
)

var long = os.Getenv("TURNSTILE_LONG") != ""

// verdict is a fault, or one of these.
type verdict string

const (
	proved    verdict = "proved"
	undecided verdict = "undecided" // the budget ran out
)

// TestReductionsChangeNoVerdict checks generated programs with every reduction on, with each one off
// and with all off.
func TestReductionsChangeNoVerdict(t *testing.T) {
	programs, largest := 12, 10
	if long {
		programs, largest = 600, 16
	}
	tally, tried := map[verdict]int{}, 0
	// A hazard is often harmless, so programs with one are tried until its fault has been seen.
	wanted := func(p program) bool {
		return tried < programs || p.hazard != nil && tally[verdict(p.hazard.fault)] == 0
	}
	for seed := range uint64(10_000) {
		if p := generate(seed); p.size() <= largest && wanted(p) {
			tried++
			t.Run(fmt.Sprint("seed", seed), func(t *testing.T) {
				v := compare(t, p)
				t.Log(p.size(), "statements:", v)
				tally[v]++
			})
		}
	}
	t.Log(tally)
	if !strings.Contains(flag.Lookup("test.run").Value.String(), "/") { // or some were picked
		assert.Less(t, tally[undecided], tried/5)
		assert.Positive(t, tally[proved])
		for _, h := range hazards {
			assert.Positive(t, tally[verdict(h.fault)], h.fault)
		}
	}
}

// TestEachReductionSavesStates shows that switching one off does switch it off, without which comparing
// the two searches would show nothing.
func TestEachReductionSavesStates(t *testing.T) {
	subject := compile(t, `package main
		import ("runtime"; "sync"; "sync/atomic")
		func main() {
			var all sync.WaitGroup
			var mu sync.Mutex
			var done atomic.Int32
			limit, debug := new(1), 0
			for range 2 {
				all.Go(func() {
					for range 200 { runtime.Gosched() }
					mu.Lock(); debug = debug*2 + int(done.Load()); println(debug); mu.Unlock()
					if done.Add(1) > 1 { println(*limit) }
					done.Load()
				})
			}
			all.Wait()
		}`)
	reduced := subject.search(0, 3000)
	require.True(t, reduced.Proved)
	for _, without := range switchedOff() {
		if without != vm.Memo { // which saves only time
			assert.Greater(t, subject.search(without, 3000).States, reduced.States, "without the reductions %b", without)
		}
	}
}

// TestRecallingStepsChangesNothing needs package-level variables, the only ones whose steps are recalled.
func TestRecallingStepsChangesNothing(t *testing.T) {
	for seed := range uint64(12) {
		p := generate(seed)
		p.storage, p.hazard = inPackage, &hazard{} // so that it does not panic with its outcome
		subject := compile(t, p.source(nil))
		with, without := subject.search(0, 2000), subject.search(vm.Memo, 2000)
		assert.Equal(t, without.States, with.States, subject.source)
		assert.Equal(t, without.Proved, with.Proved, subject.source)
		require.Equal(t, without.Failure == nil, with.Failure == nil, subject.source)
		if with.Failure != nil {
			assert.Equal(t, without.Failure.Schedule, with.Failure.Schedule, subject.source)
		}
	}
}

// TestReductionsHideNoRace has twins run each racy snippet. In most generated programs a race has
// one side that is easy to see, whereas here both may lie in steps that a reduction merges.
func TestReductionsHideNoRace(t *testing.T) {
	racy := &hazards[slices.IndexFunc(hazards, func(h hazard) bool { return h.fault == fault.Race })]
	g := generator{Rand: rand.New(rand.NewPCG(0, 0))}
	tally := map[verdict]int{}
	for _, s := range racy.snippets {
		for where := range storages {
			twins := worker{copies: 2, statements: []string{g.fill(s, -1, -1, 0)}}
			tally[compare(t, program{hazard: racy, workers: []worker{twins}, storage: where})]++
		}
	}
	assert.Positive(t, tally[verdict(fault.Race)])
	assert.Zero(t, tally[undecided])
}

var panicValue = regexp.MustCompile(`panic.*?(-?\d+)`)

// compare returns the verdict on which the searches of p agree.
//
// Agreeing that nothing can go wrong would show little. So a program without a hazard first has its
// outcomes listed by the reduced search, and then panics on any other: a single schedule that a
// reduction has lost will change its verdict.
func compare(t *testing.T, p program) verdict {
	const mostOutcomes = 40
	var known []int
	subject := compile(t, p.source(known))
	want, message := subject.check(0)
	for last := subject; p.hazard == nil; want, message = subject.check(0) {
		if want == undecided || len(known) == mostOutcomes {
			return undecided
		}
		if want == proved {
			got, _ := last.check(vm.AllReductions)
			require.NotEqual(t, proved, got, "the reduced search made up the outcome %v of\n%s", known[len(known)-1:], last.source)
			break
		}
		value := panicValue.FindStringSubmatch(message)
		require.NotNil(t, value, "%s (%s) in a program that has no fault:\n%s", want, message, subject.source)
		outcome, err := strconv.Atoi(value[1])
		require.NoError(t, err)
		known = append(known, outcome)
		last, subject = subject, compile(t, p.source(known))
	}

	agreed := undecided
	tooLarge := false
	for _, without := range switchedOff() {
		if want == undecided || tooLarge && without == vm.AllReductions {
			break
		}
		got, gotMessage := subject.check(without)
		if tooLarge = tooLarge || got == undecided; got != undecided {
			require.Equal(t, want, got, "without the reductions %b: %s\n%s", without, cmp.Or(gotMessage, message), subject.source)
			agreed = want
		}
	}
	return agreed
}

// switchedOff lists each reduction, and then all of them.
func switchedOff() (sets []vm.Reduction) {
	for one := vm.Reduction(1); one&vm.AllReductions != 0; one <<= 1 {
		sets = append(sets, one)
	}
	return append(sets, vm.AllReductions)
}

// compiled is a main program that is ready to be searched.
type compiled struct {
	t      *testing.T
	source string
	image  *vm.Image
}

func compile(t *testing.T, source string) compiled {
	loaded, err := assemble.Program(map[string][]byte{"main.go": []byte(source)})
	require.NoError(t, err, source)
	program, err := code.Compile(loaded)
	require.NoError(t, err, source)
	image, err := vm.NewImage(program)
	require.NoError(t, err, source)
	return compiled{t, source, image}
}

func (c compiled) search(without vm.Reduction, maxStates int) explore.Outcome {
	outcome, err := explore.Explore(c.t.Context(), c.image, explore.Options{Program: true, MaxStates: maxStates, Without: without})
	require.NoError(c.t, err, c.source)
	return outcome
}

// check searches the program, and replays the failure that it finds for its message.
func (c compiled) check(without vm.Reduction) (_ verdict, message string) {
	budget := 10_000
	if long {
		budget = 100_000
	}
	outcome := c.search(without, budget)
	failure := outcome.Failure
	switch {
	case outcome.Proved:
		return proved, ""
	case failure == nil:
		return undecided, ""
	}
	m, halt, err := failure.Replay(c.image, vm.Config{}, nil)
	require.NoError(c.t, err, c.source)
	if halt != nil {
		require.Equal(c.t, failure.Fault, halt.Fault, c.source)
		return verdict(failure.Fault), halt.Message
	}
	moves, _ := m.Moves(nil)
	require.Equal(c.t, failure.Repeats > 0, len(moves) > 0, "the schedule does not end in %s:\n%s", failure.Fault, c.source)
	return verdict(failure.Fault), ""
}
