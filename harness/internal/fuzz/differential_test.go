package fuzz

import (
	"cmp"
	"flag"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness"
	"turnstile/harness/fault"
)

var (
	howMany   = flag.Int("programs", 0, "how many generated programs to compare with Go; 0 for a few, or 20,000 in a long test")
	firstSeed = flag.Int("seed", 0, "the seed of the first generated program of each family")
)

// specimen is a generated program that both Go and the checker can run.
type specimen interface {
	// function declares a func() string of the given name, which runs the program and returns its
	// outcome. It may call pause, and use the prelude.
	function(name string) string
	// right reports whether the program is free of faults by construction.
	right() bool
	// smaller lists the programs that have one part less.
	smaller() []specimen
}

// family is a kind of generated program.
type family struct {
	name     string
	percent  int // of all programs
	generate func(seed uint64) specimen
	runs     int           // of each program, natively
	race     bool          // natively under the race detector, which changes gc's order of evaluation a little
	clock    harness.Clock // natively, a virtual one is a bubble's
	perLoad  int           // what one program needs of the checker, all in its load get; so some loads are small
}

var families = []family{
	{name: "sequential", percent: 65, runs: 1, perLoad: 50, generate: func(seed uint64) specimen { return generateSequential(seed) }},
	{name: "concurrent", percent: 15, runs: 40, race: true, perLoad: 5, generate: generateJoined},
	{name: "relay", percent: 10, runs: 5, race: true, perLoad: 5, generate: func(seed uint64) specimen { return generateRelay(seed) }},
	{name: "timed", percent: 10, runs: 20, race: true, clock: harness.VirtualClock, perLoad: 1, generate: func(seed uint64) specimen { return generateTimed(seed) }},
}

// generateJoined returns a small concurrent program that waits for its goroutines, so that one run of it
// cannot disturb the next.
func generateJoined(seed uint64) specimen {
	const largest = 14
	for try := uint64(0); ; try++ {
		if p := generate(seed<<8 + try); p.size() <= largest && (p.hazard == nil || !p.hazard.orphans) {
			return p
		}
	}
}

// What comparing a program with Go can show, besides a difference.
const (
	agreed   = ""
	tooLarge = "too large" // the checker ran out of budget before it found what Go did
)

// TestTheCheckerAgreesWithGo runs generated programs natively, and asks the checker about all that Go was
// seen to do: it must find every outcome, race, panic and hang, and no fault in a program that is right.
func TestTheCheckerAgreesWithGo(t *testing.T) {
	const perBuild, quickPatience = 500, 100
	total := cmp.Or(*howMany, 150)
	if *howMany == 0 && long {
		total = 20_000
	}
	for _, f := range families {
		t.Run(f.name, func(t *testing.T) {
			t.Parallel()
			programs := make([]specimen, total*f.percent/100)
			for i := range programs {
				programs[i] = f.generate(uint64(*firstSeed + i))
			}
			tally, seed := map[string]int{}, *firstSeed
			for batch := range slices.Chunk(programs, perBuild) {
				seen := observe(t, f, batch, quickPatience)
				for i, difference := range differences(t, f, batch, seen) {
					if difference != agreed && difference != tooLarge {
						difference = f.report(t, seed+i, batch[i], seen[i], difference, tally["different"] < 3)
					}
					tally[cmp.Or(difference, "agreed")]++
					seen[i].addTo(tally)
				}
				seed += len(batch)
				t.Log(seed-*firstSeed, "programs:", tally)
			}
			assert.LessOrEqual(t, tally[tooLarge], 1+len(programs)/20)
		})
	}
}

func (o observation) addTo(tally map[string]int) {
	tally["native outcomes"] += len(o.outcomes)
	for name, seen := range map[string]bool{"native races": o.race, "native hangs": o.hang, "native crashes": o.crash != ""} {
		if seen {
			tally[name]++
		}
	}
}

// report fails the test with a program that differs, unless it was only slow to run natively.
func (f family) report(t *testing.T, seed int, p specimen, seen observation, difference string, shrink bool) string {
	const longPatience = 3000
	first := func(programs []specimen) (specimen, string) {
		for i, difference := range differences(t, f, programs, observe(t, f, programs, longPatience)) {
			if difference != agreed && difference != tooLarge {
				return programs[i], difference
			}
		}
		return nil, agreed
	}
	if seen.hang {
		if _, difference = first([]specimen{p}); difference == agreed {
			return agreed
		}
	}
	for shrink && len(p.smaller()) > 0 {
		smaller, itsDifference := first(p.smaller())
		if smaller == nil {
			break
		}
		p, difference = smaller, itsDifference
	}
	t.Errorf("seed %d: %s\n%s", seed, difference, goFile(p.function("p")))
	return "different"
}

// checkerMain runs the program whose index is its first argument. It panics if the outcome is, or after
// "!=" is not, its last argument, which is quoted.
const checkerMain = `
func pause() { %s }

func main() {
	i, _ := strconv.Atoi(os.Args[1])
	outcome := programs[i]()
	if len(os.Args) == 2 {
		return
	}
	if other, _ := strconv.Unquote(os.Args[3]); (outcome == other) != (os.Args[2] == "!=") {
		panic(difference(outcome, other))
	}
}

func difference(got, want string) string {
	n := 0
	for n < len(got) && n < len(want) && got[n] == want[n] {
		n++
	}
	n = max(0, n-30)
	return strconv.Quote(got[n:min(n+100, len(got))]) + " but Go has " + strconv.Quote(want[n:min(n+100, len(want))])
}`

// differences says for each program how the checker departs from what Go was seen to do.
func differences(t *testing.T, f family, programs []specimen, seen []observation) (found []string) {
	pause := "" // the search tries every schedule anyway
	if f.runs == 1 {
		pause = "select { case <-(chan int)(nil): default: }"
	}
	for batch := range slices.Chunk(programs, f.perLoad) {
		files := sourceFiles(t, batch)
		files["main.go"] = []byte(goFile(fmt.Sprintf(checkerMain, pause)))
		loaded, err := harness.LoadProgram(files)
		require.NoError(t, err)
		loaded, err = loaded.With(harness.Setup{Clock: f.clock})
		require.NoError(t, err)
		for i, p := range batch {
			check := func(args ...string) harness.Result {
				subject, err := loaded.With(harness.Setup{Clock: f.clock, Args: append([]string{strconv.Itoa(i)}, args...)})
				require.NoError(t, err)
				results, err := subject.Run(t.Context(), harness.Options{MaxStates: 20_000, Workers: 1, NoTrace: len(args) == 0 || args[0] == "=="})
				require.NoError(t, err, goFile(p.function("p")))
				return results[0]
			}
			found = append(found, seen[len(found)].difference(check, p.right(), f.runs == 1))
		}
	}
	return found
}

// difference asks the checker, through check, about one program.
func (o observation) difference(check func(args ...string) harness.Result, right, oneOutcome bool) string {
	if right && (o.race || o.hang || o.crash != "") {
		return fmt.Sprintf("the program should be right, but Go shows %+v", o)
	}
	if oneOutcome {
		return failure(check("!=", strconv.Quote(o.outcomes[0])))
	}
	switch result := check(); {
	case o.race:
		return expect(result, "Go's race", fault.Race)
	case o.hang:
		return expect(result, "Go's hang", fault.Deadlock, fault.Livelock, fault.Race)
	case o.crash != "":
		return expect(result, "Go's "+strings.TrimSpace(o.crash), fault.Panic, fault.Race)
	case !right:
		return agreed // Go was lucky, or the hazard is harmless here
	case result.Verdict == harness.Failed:
		return failure(result)
	}
	for _, outcome := range o.outcomes {
		if difference := expect(check("==", strconv.Quote(outcome)), "Go's outcome "+strconv.Quote(outcome), fault.Panic); difference != agreed {
			return difference
		}
	}
	return agreed
}

func failure(result harness.Result) string {
	if result.Verdict != harness.Failed {
		return agreed
	}
	return fmt.Sprintf("the checker fails a right program with %s: %s", result.Fault, result.Message)
}

// expect compares a result with something that Go did, which any of the given faults would explain.
func expect(result harness.Result, what string, faults ...fault.Kind) string {
	switch {
	case slices.Contains(faults, result.Fault):
		return agreed
	case result.Verdict == harness.Tested:
		return tooLarge
	}
	return fmt.Sprintf("the checker misses %s: %s: %s", what, cmp.Or(string(result.Fault), string(result.Verdict)), result.Message)
}

// TestADifferenceFromGoIsNoticed lies about what Go did, which no other test here would notice if the
// comparison agreed with everything.
func TestADifferenceFromGoIsNoticed(t *testing.T) {
	printing := sequential{[]string{"s.show(1)"}}
	ordered := relay{hops: signals[:1], access: accesses[0], noise: []string{"", ""}}
	hazardous := program{hazard: &hazards[0], workers: []worker{{copies: 1}}}
	for want, lie := range map[string]struct {
		family  family
		program specimen
		seen    observation
	}{
		"but Go has":          {families[0], printing, observation{outcomes: []string{"2"}}},
		"misses Go's outcome": {families[1], ordered, observation{outcomes: []string{"1", "7"}}},
		"misses Go's race":    {families[1], hazardous, observation{race: true}},
		"misses Go's hang":    {families[1], hazardous, observation{hang: true}},
		"misses Go's panic":   {families[1], hazardous, observation{crash: "panic: boom"}},
	} {
		assert.Contains(t, differences(t, lie.family, []specimen{lie.program}, []observation{lie.seen})[0], want)
	}
}
