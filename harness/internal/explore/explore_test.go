package explore_test

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness/fault"
	"turnstile/harness/internal/assemble"
	"turnstile/harness/internal/code"
	"turnstile/harness/internal/explore"
	"turnstile/harness/internal/vm"
	"turnstile/harness/scenario"
)

// compile makes a program of the body of main, with the imports that it uses.
func compile(t *testing.T, body string) *vm.Image {
	t.Helper()
	source := "package main\n"
	for _, path := range []string{"fmt", "math/rand", "runtime", "sync", "sync/atomic", "time", "turnstile/harness/prim"} {
		if regexp.MustCompile(`\b` + path[strings.LastIndex(path, "/")+1:] + `\.`).MatchString(body) {
			source += fmt.Sprintf("import %q\n", path)
		}
	}
	source += "func main() {\n" + body + "\n}\n"
	loaded, err := assemble.Program(map[string][]byte{"main.go": []byte(source)})
	require.NoError(t, err)
	program, err := code.Compile(loaded)
	require.NoError(t, err)
	image, err := vm.NewImage(program)
	require.NoError(t, err)
	return image
}

// search explores a program, and makes sure that a failure's schedule leads to its fault.
func search(t *testing.T, body string, options explore.Options) explore.Outcome {
	t.Helper()
	image := compile(t, body)
	options.Program = true
	outcome, err := explore.Explore(t.Context(), image, options)
	require.NoError(t, err)
	if failure := outcome.Failure; failure != nil {
		require.NoError(t, failure.Validate(image, 0))
	}
	return outcome
}

func faultOf(outcome explore.Outcome) fault.Kind {
	if outcome.Failure == nil {
		return ""
	}
	return outcome.Failure.Fault
}

func TestOnlyFairCyclesAreFaults(t *testing.T) {
	for name, c := range map[string]struct {
		body string
		want fault.Kind
	}{
		"a spinner lets the other run": {`var done atomic.Bool
			go done.Store(true)
			for !done.Load() {}`, ""},
		"a contender gets the mutex": {`var mu sync.Mutex
			done := false
			go func() { mu.Lock(); done = true; mu.Unlock() }()
			for stop := false; !stop; { mu.Lock(); stop = done; mu.Unlock() }`, ""},
		"a ready case is taken": {`work, quit := make(chan int), make(chan int)
			close(work)
			close(quit)
			for { select { case <-work: case <-quit: return } }`, ""},
		"every number is drawn": {`for rand.Intn(3) != 2 {}`, ""},
		"like spinners all get their turn": {`var left atomic.Int32
			left.Store(3)
			for range 3 { go func() { left.Add(-1); for left.Load() > 0 {} }() }`, ""},
		"nobody sets the flag": {`var done atomic.Bool
			for !done.Load() { runtime.Gosched() }`, fault.Livelock},
		"both give way for ever": {`var wants [2]atomic.Bool
			enter := func(me int) {
				for wants[me].Store(true); wants[1-me].Load(); wants[me].Store(true) { wants[me].Store(false) }
				wants[me].Store(false)
			}
			go enter(0)
			enter(1)`, fault.Livelock},
		"a loop outlives main": {`go func() { for { time.Sleep(time.Second) } }()`, fault.Leak},
		"main sleeps beside a ticker": {`go func() { for range time.Tick(time.Second) {} }()
			<-make(chan int)`, fault.Deadlock},
	} {
		t.Run(name, func(t *testing.T) {
			for _, without := range []vm.Reduction{0, vm.AllReductions} {
				outcome := search(t, c.body, explore.Options{Without: without})
				assert.Equal(t, c.want, faultOf(outcome))
				assert.Equal(t, c.want == "", outcome.Proved)
			}
		})
	}
}

func TestARaceSaysWhetherTheLogicIsOtherwiseRight(t *testing.T) {
	for body, logic := range map[string]fault.Kind{
		`done := false
		go func() { done = true }()
		for !done {}`: "",
		`var wg sync.WaitGroup
		n := 0
		wg.Go(func() { n++ })
		wg.Go(func() { n++ })
		if wg.Wait(); n != 2 { panic("lost") }`: fault.Panic,
	} {
		outcome := search(t, body, explore.Options{})
		require.Equal(t, fault.Race, faultOf(outcome))
		assert.Equal(t, logic, outcome.Failure.Logic)
	}
}

func TestACounterThatIsOnlyPrintedLeavesTheStatesFinite(t *testing.T) {
	const spinner = `var done atomic.Bool
		var flags [2]atomic.Int32
		var stats struct { spins int; all atomic.Int64 }
		go func() { flags[1].Store(7); done.Store(true) }()
		for tries := 0; !done.Load(); tries++ { stats.spins++; stats.all.Add(1); fmt.Println(tries) }
		if flags[1].Load() != 7 { panic("forgot a value that matters") }
		`
	assert.True(t, search(t, spinner+`fmt.Println(stats.spins, stats.all.Load())`, explore.Options{}).Proved)
	for _, counter := range []string{"stats.spins", "stats.all.Load()"} {
		assert.Equal(t, fault.Panic, faultOf(search(t, spinner+`if `+counter+` == 5 { panic("five") }`, explore.Options{})))
	}
}

func TestABranchThatOnlyPrintsOrYieldsNeedsNoCondition(t *testing.T) {
	const spinner = `var done atomic.Bool
		stats, pause, shared := &struct{ spins int }{}, 1, 0
		go func() { shared++; done.Store(true) }()
		func(stats *struct{ spins int }, pause int) {
			for tries := 1; !done.Load(); tries++ { BODY }
		}(stats, pause)`
	for body, want := range map[string]fault.Kind{
		`if tries%4 == 0 { runtime.Gosched() }`:                                             "",
		`if stats.spins++; stats.spins%1000 == 0 { fmt.Println(stats.spins) }`:              "",
		`if tries > 9 && pause < 1e9 { pause++ } else { time.Sleep(time.Duration(pause)) }`: "",
		`if tries == 5 { fmt.Println(shared) }`:                                             fault.Race,
		`if tries == 5 { println(1 / (pause - 1)) }`:                                        fault.Panic,
		`if tries == 5 { pause = 0 }; _ = 1 / pause`:                                        fault.Panic,
		`if stats.spins++; tries == 5 { stats.spins = 0 }; _ = 1 / stats.spins`:             fault.Panic,
	} {
		outcome := search(t, strings.Replace(spinner, "BODY", body, 1), explore.Options{})
		assert.Equal(t, want, faultOf(outcome), body)
		assert.Equal(t, want == "", outcome.Proved, body)
	}
}

func TestADelayLoopTakesOneTurnAndCountsRight(t *testing.T) {
	assert.True(t, search(t, `n, i, last := int(1e15), 3, 0
		for range n {}
		for range n { runtime.Gosched() }
		for ; i < n; i++ { runtime.Gosched() }
		for last = range 7 {}
		k := 9
		for ; k < 2; k++ {}
		once := 5
		for { if once++; !(once < 2) { break } }
		if i != n || last != 6 || k != 9 || once != 6 { panic("miscounted") }`, explore.Options{}).Proved)
}

func TestAChannelOfNothingMayHaveAnyCapacity(t *testing.T) {
	assert.True(t, search(t, `make(chan struct{}, 1<<63-1) <- struct{}{}`, explore.Options{}).Proved)
	assert.Equal(t, fault.Panic, faultOf(search(t, `make(chan int, 1<<63-1) <- 1`, explore.Options{})))
}

// busy is a background goroutine whose states never repeat.
const busy = `var beats atomic.Int64
	go func() { for range time.Tick(time.Second) { if beats.Add(1) < 0 { return } } }()
	`

func TestAnEndlessCounterHidesNoDeadlock(t *testing.T) {
	outcome := search(t, busy+`var a, b sync.Mutex
		go func() { b.Lock(); a.Lock(); a.Unlock(); b.Unlock() }()
		a.Lock(); b.Lock(); b.Unlock(); a.Unlock()`, explore.Options{})
	assert.Equal(t, fault.Deadlock, faultOf(outcome))
}

func TestAFaultTwoPreemptionsDeepIsFoundBeyondTheBudget(t *testing.T) {
	outcome := search(t, `var x, y atomic.Int32
		go func() { for i := range int32(40) { x.Store(i) } }()
		for range 40 { y.Add(1) }
		if x.Load() == 33 && x.Load() == 39 { panic("found") }`, explore.Options{MaxStates: 50})
	assert.Equal(t, fault.Panic, faultOf(outcome))
}

func TestAnIncompleteSearchProvesNothing(t *testing.T) {
	const three = `var x atomic.Int32
		for id := range int32(3) { go func() { x.Store(id); x.Add(id) }() }`
	assert.True(t, search(t, three, explore.Options{}).Proved)
	for body, options := range map[string]explore.Options{
		three:                                {MaxStates: 5},
		three + "\n":                         {Strategy: scenario.Sample},
		`if rand.Intn(100) < 0 { panic(0) }`: {},
	} {
		outcome := search(t, body, options)
		assert.False(t, outcome.Proved, body)
		assert.Nil(t, outcome.Failure, body)
	}
}

func TestEachReductionSavesStates(t *testing.T) {
	const body = `mutex, limit, total := prim.NewSemaphore(1), 2, 0
		for range 3 {
			go func() { for range limit { mutex.Wait(); total++; mutex.Signal() } }()
		}`
	reduced := search(t, body, explore.Options{})
	require.True(t, reduced.Proved)
	for _, without := range []vm.Reduction{vm.Symmetry, vm.Merging, vm.DeadValues} {
		full := search(t, body, explore.Options{Without: without})
		assert.True(t, full.Proved)
		assert.Greater(t, full.States, reduced.States, "without %04b", without)
	}
}

func TestTheNumberOfWorkersChangesNoOutcome(t *testing.T) {
	// The strings are new to the search when its team is already at work.
	const wide = `var total atomic.Int32
		var last atomic.Value
		for id := range int32(4) {
			go func() {
				for range 5 { total.Add(id) }
				last.Store(fmt.Sprint(id, total.Load() > 27))
				CHECK
			}()
		}`
	for check, options := range map[string]explore.Options{
		"":   {},
		"{}": {MaxStates: 5000},
		`if id == 3 && last.Load() == "0 true" && last.Load() == "1 false" && last.Load() == "2 false" { panic("rare") }`: {},
	} {
		body := strings.Replace(wide, "CHECK", check, 1)
		options.Workers = 1
		alone := search(t, body, options)
		require.Greater(t, alone.States, 5000)
		t.Log(alone.States, faultOf(alone))
		options.Workers = 3
		assert.Equal(t, alone, search(t, body, options))
	}
}

func TestACrowdIsSampledRatherThanSearched(t *testing.T) {
	outcome := search(t, `results := make(chan int)
		for id := range 100 { go func() { results <- id }() }
		for range 100 { <-results }`, explore.Options{})
	assert.Nil(t, outcome.Failure)
	assert.Less(t, outcome.States, 100_000)
	assert.Positive(t, outcome.Schedules)
}

func TestRunawaysMeetLimits(t *testing.T) {
	for body, cause := range map[string]string{
		`var all [][]int; for { all = append(all, make([]int, 1<<20)) }`: "memory",
		`for m, i := map[int]int{}, 0; ; i++ { m[i] = i }`:               "memory",
		`for s := "x"; ; s += s { if len(s) == 3 { return } }`:           "strings",
		`var f func(); f = func() { go f(); select {} }; f()`:            "goroutines",
	} {
		_, err := explore.Explore(t.Context(), compile(t, body), explore.Options{Program: true})
		var refusal *explore.Refusal
		require.ErrorAs(t, err, &refusal, body)
		assert.Contains(t, refusal.Cause, cause)
		assert.True(t, refusal.Pos.IsValid())
	}
}

func TestASearchCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := explore.Explore(ctx, compile(t, busy), explore.Options{Program: true})
	assert.ErrorIs(t, err, context.Canceled)
}

func TestShorteningSavesSwitchesInACycleToo(t *testing.T) {
	switches := func(shorten bool) (n int) {
		schedule := search(t, `var counts [2]atomic.Int32
			spin := func(me int) { for { counts[me].Store(1); counts[me].Store(2); counts[me].CompareAndSwap(2, 0) } }
			go spin(1)
			spin(0)`, explore.Options{Shorten: shorten}).Failure.Schedule
		for i := range schedule[1:] {
			if schedule[i].Goroutine != schedule[i+1].Goroutine {
				n++
			}
		}
		return n
	}
	assert.Less(t, switches(true), switches(false))
}

func TestAScheduleDoesNotReplayOnAnotherProgram(t *testing.T) {
	failure := search(t, `c := make(chan int)
		go func() { c <- 1 }()
		panic(<-c)`, explore.Options{Shorten: true}).Failure
	failure.Facts = vm.NewFacts(compile(t, ""), 0)
	_, _, err := failure.Replay(compile(t, ""), vm.Config{}, nil)
	assert.ErrorIs(t, err, explore.ErrDiverged)
}

func TestOfEquallyShortSchedulesTheEldestGoesFirst(t *testing.T) {
	const stuck = `a, b, c := make(chan int), make(chan int), make(chan int)
		go func() { <-a }()
		go func() { <-b }()
		go func() { <-c }()`
	for functions := range 6 {
		padding := strings.Repeat("func() {}()\n", functions) // renumbers the functions that follow
		failure := search(t, padding+stuck, explore.Options{Shorten: true}).Failure
		require.NotNil(t, failure)
		var movers []int
		for _, move := range failure.Schedule {
			movers = append(movers, move.Goroutine)
		}
		assert.Equal(t, []int{1, 2, 3}, slices.Compact(movers), "after %d other functions", functions)
	}
}
