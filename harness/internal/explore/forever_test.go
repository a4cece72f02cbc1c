package explore_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness/fault"
	"turnstile/harness/internal/explore"
	"turnstile/harness/internal/vm"
)

// expectation is a program and its fault, if it has one.
type expectation struct {
	body string
	want fault.Kind
}

// expectExactly wants each program proved or failed, with the reductions and without them.
func expectExactly(t *testing.T, options explore.Options, cases map[string]expectation) {
	t.Helper()
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			for _, options.Without = range []vm.Reduction{0, vm.Symmetry | vm.Merging} {
				outcome := search(t, c.body, options)
				assert.Equal(t, c.want, faultOf(outcome))
				assert.Equal(t, c.want == "", outcome.Proved)
			}
		})
	}
}

func TestWhatEndsWithProbabilityOneIsNoFault(t *testing.T) {
	expectExactly(t, explore.Options{}, map[string]expectation{
		"two dice differ":      {`for rand.Intn(2) == rand.Intn(2) {}`, ""},
		"three heads in a row": {`for heads := 0; heads < 3; { if rand.Intn(2) == 0 { heads++ } else { heads = 0 } }`, ""},
		"one case twice in a row": {`c := make(chan int)
			close(c)
			for n := 0; n < 2; { select { case <-c: n++; case <-c: n = 0 } }`, ""},
		"no outcome ends it": {`for rand.Intn(2)+rand.Intn(2) < 3 {}`, fault.Livelock},
	})
}

func TestOnlyATimerThatLastsMustFire(t *testing.T) {
	const ticker = "tick := time.NewTicker(time.Millisecond)\n"
	expectExactly(t, explore.Options{}, map[string]expectation{
		"made once": {ticker + `end := time.After(time.Second)
			for { select { case <-tick.C: case <-end: return } }`, ""},
		"made once, beside one that is made anew": {`end := time.After(time.Second)
			for { select { case <-time.After(time.Millisecond): case <-end: return } }`, ""},
		"made anew": {ticker + `for { select { case <-tick.C: case <-time.After(time.Second): return } }`, fault.Livelock},
		"reset": {ticker + `end := time.NewTimer(time.Second)
			for { select { case <-tick.C: end.Reset(time.Second); case <-end.C: return } }`, fault.Livelock},
		"reset in every other lap": {ticker + `end := time.NewTimer(time.Second)
			for odd := false; ; odd = !odd { select { case <-tick.C: if odd { end.Reset(time.Second) }; case <-end.C: return } }`, fault.Livelock},
		"a function that is put off": {ticker + `var late atomic.Bool
			end := time.AfterFunc(time.Second, func() { late.Store(true) })
			for !late.Load() { <-tick.C; if !end.Stop() { return }; end.Reset(time.Second) }`, fault.Livelock},
		"a function that is not": {`var late atomic.Bool
			time.AfterFunc(time.Second, func() { late.Store(true) })
			for !late.Load() { <-time.After(time.Millisecond) }`, ""},
	})
}

// What these start goes on after main has returned.
const (
	ticking      = "go func() { for range time.Tick(time.Second) {} }()\n"
	crossedLocks = `var a, b sync.Mutex
		take := func(x, y *sync.Mutex) { for { x.Lock(); y.Lock(); y.Unlock(); x.Unlock() } }
		go take(&a, &b)
		go take(&b, &a)`
	crossedTokens = `a, b := make(chan int, 1), make(chan int, 1)
		a <- 1; b <- 1
		take := func(x, y chan int) { for { <-x; <-y; y <- 1; x <- 1 } }
		go take(a, b)
		go take(b, a)`
	crossedSends = `a, b := make(chan int), make(chan int)
		go func() { a <- 1; <-b }()
		go func() { b <- 1; <-a }()`
	idleServers = `jobs, results := make(chan int), make(chan int)
		go func() { for range jobs { results <- 1 } }()
		go func() { for range results { jobs <- 1 } }()`
	abandonedLock = `var a sync.Mutex
		a.Lock()
		for range 2 { go func() { a.Lock(); a.Unlock() }() }`
	orderedLocks = `var a, b sync.Mutex
		var wg sync.WaitGroup
		for range 2 { wg.Go(func() { for { a.Lock(); b.Lock(); time.Sleep(1); b.Unlock(); a.Unlock() } }) }
		wg.Wait()`
)

func TestACircularWaitIsADeadlockWhateverElseRuns(t *testing.T) {
	for _, body := range []string{crossedLocks, crossedTokens, crossedSends} {
		for _, beside := range []string{"", ticking, busy} {
			for _, endless := range []bool{false, true} {
				failure := search(t, beside+body, explore.Options{Endless: endless, Shorten: true}).Failure
				require.NotNil(t, failure, beside+body)
				assert.Equal(t, fault.Deadlock, failure.Fault, beside+body)
				assert.Len(t, failure.Circle, 2, beside+body)
			}
		}
	}
}

func TestOtherWaitsForEverAreNoCircle(t *testing.T) {
	expectExactly(t, explore.Options{}, map[string]expectation{
		"idle servers":                          {idleServers, fault.Leak},
		"an abandoned lock":                     {abandonedLock, fault.Leak},
		"main waits for workers that never end": {orderedLocks, fault.Livelock},
		"main waits for a worker that is stuck": {ticking + `var wg sync.WaitGroup
			kept.Store(&wg)
			wg.Go(func() { <-make(chan int) })
			wg.Wait()
			}; var kept atomic.Value; func _() {`, fault.Deadlock},
	})
	assert.True(t, search(t, orderedLocks, explore.Options{}).Failure.NeverEnds)
}

func TestEndlessForgivesAllButFaults(t *testing.T) {
	expectExactly(t, explore.Options{Endless: true}, map[string]expectation{
		"idle servers":           {idleServers, ""},
		"workers that never end": {orderedLocks, ""},
		"main retires":           {ticking + "select {}", ""},
		"nobody can move":        {"select {}", fault.Deadlock},
	})
	expectExactly(t, explore.Options{MayLeak: true}, map[string]expectation{
		"a ticker stays behind":  {ticking, ""},
		"main itself never ends": {orderedLocks, fault.Livelock},
	})
}

func TestALoopThatCountsIsAFaultOnlyIfTheCountCannotEndIt(t *testing.T) {
	const counter = "var n atomic.Int64\n"
	for body, want := range map[string]fault.Kind{
		counter + `for n.Add(1) > 0 {}`:                   fault.Livelock,
		counter + `for n.Add(2) != 1 {}`:                  fault.Livelock,
		counter + `go func() { for n.Add(-3) < 0 {} }()`:  fault.Leak,
		counter + `for n.Add(1) < 1e12 {}`:                "",
		counter + `for n.Store(1e12); n.Add(-1) != 0; {}`: "",
		counter + `for n.Add(1)%1e12 != 0 {}`:             "",
		counter + `for n.Add(1)&(1<<40) == 0 {}`:          "",
		counter + `for n.Add(1)*3 < 1e12 {}`:              "",
	} {
		assert.Equal(t, want, faultOf(search(t, body, explore.Options{MaxStates: 1000})), body)
	}
}

func TestASearchCanGoOnFromAPrefix(t *testing.T) {
	image := compile(t, `var x atomic.Int32
		go x.Store(1)
		if x.Load() == 1 && x.Load() == 1 { panic("seen") }`)
	whole, err := explore.Explore(t.Context(), image, explore.Options{Program: true})
	require.NoError(t, err)
	from := func(goroutine int) explore.Outcome {
		outcome, err := explore.Explore(t.Context(), image, explore.Options{
			Program: true, Facts: whole.Failure.Facts, Prefix: []vm.Move{{Goroutine: goroutine}},
		})
		require.NoError(t, err)
		return outcome
	}
	assert.True(t, from(0).Proved)
	assert.Equal(t, whole.Failure.Schedule, from(1).Failure.Schedule)
}
