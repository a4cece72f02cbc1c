package native

import (
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness/fault"
	"turnstile/harness/prim"
	"turnstile/harness/scenario"
)

// ample is a budget that even an overloaded machine does not use up.
const ample = 10 * time.Minute

// run carries out plan on the checks, all of them and in order.
func run(plan Plan, checks ...scenario.Check) Report {
	leftGoroutines.Store(false)
	for i := range checks {
		plan.Checks = append(plan.Checks, i)
	}
	return Run(checks, plan, func(int) {})
}

// room lets three goroutines through a semaphore, and fails if two of them meet.
func room(permits int) scenario.Check {
	return scenario.Check{Run: func(t *scenario.T) {
		door := prim.NewSemaphore(permits)
		var inside scenario.Counter
		for range 3 {
			t.Go("G", func(t *scenario.T) {
				for range 20 {
					door.Wait()
					if inside.Add(1) > 1 {
						t.Failf("%s met %d other.", t.Name(), 1)
					}
					t.Step("leaves")
					inside.Add(-1)
					door.Signal()
				}
			})
		}
		t.Join()
	}}
}

func TestARightSolutionPasses(t *testing.T) {
	assert.Equal(t, Report{Ran: 2}, run(Plan{Budget: ample}, room(1), room(1)))
}

func TestFaultsAreFound(t *testing.T) {
	for name, test := range map[string]struct {
		run  func(*scenario.T)
		want Failure
	}{
		"safety":     {room(2).Run, Failure{1, fault.Safety, "G met 1 other."}},
		"starvation": {func(t *scenario.T) { t.Starvedf("passed over") }, Failure{1, fault.Starvation, "passed over"}},
		"waiting":    {func(t *scenario.T) { t.KeptWaitingf("held up") }, Failure{1, fault.NeedlessWait, "held up"}},
		"panic": {
			func(t *scenario.T) { t.Go("G", func(*scenario.T) { panic("oops") }) },
			Failure{1, fault.Panic, "panic: oops"},
		},
		"late in a long run": {
			func(t *scenario.T) { time.Sleep(2 * timeSlice); t.Failf("wrapped") },
			Failure{1, fault.Safety, "wrapped"},
		},
		"leak": {
			func(*scenario.T) { go prim.NewSemaphore(0).Wait() },
			Failure{1, fault.Leak, "Every call returned, but a goroutine of the solution never ends"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			report := run(Plan{Budget: ample}, room(1), scenario.Check{Run: test.run})
			assert.Equal(t, &test.want, report.Failure)
		})
	}
}

func TestAFailureThatNeedsTornBookkeepingDoesNotCount(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	slowRuns := 0
	for name, torn := range map[string]func() bool{
		"in parallel": func() bool { return runtime.GOMAXPROCS(0) > 1 },
		"now and then, after a time slice": func() bool {
			if slowRuns++; slowRuns > 3*convincing || slowRuns%convincing == 0 {
				return false
			}
			time.Sleep(timeSlice)
			return true
		},
	} {
		report := run(Plan{}, scenario.Check{Run: func(t *scenario.T) {
			if torn() {
				t.Failf("torn")
			}
		}})
		assert.Nil(t, report.Failure, name)
	}
}

func TestAGoroutineThatMayYetEndIsNoLeak(t *testing.T) {
	release := make(chan struct{})
	defer close(release)
	timed := run(Plan{Timed: true, Budget: ample}, scenario.Check{Run: func(*scenario.T) { go func() { <-release }() }})
	assert.Equal(t, Report{Ran: 1}, timed)

	slow := run(Plan{}, scenario.Check{Run: func(*scenario.T) {
		done := make(chan struct{})
		go func() { <-done }()
		go func() { time.Sleep(2 * time.Second); close(done) }()
	}})
	assert.Nil(t, slow.Failure)
}

func TestOnlyASmallCheckWithoutTimersCanBeStuck(t *testing.T) {
	hurried := Plan{Budget: 20 * tick, Patience: 3 * tick}
	assert.Equal(t, Report{CutShort: true, Stuck: true}, run(Plan{Budget: ample, Patience: 3 * tick}, room(0)))

	large := room(0)
	large.Search = scenario.Sample
	assert.Equal(t, Report{CutShort: true}, run(hurried, large))

	hurried.Timed = true
	assert.Equal(t, Report{CutShort: true}, run(hurried, room(0)))
}

func TestAnEndlessRunIsCutShortAndHeld(t *testing.T) {
	var steps scenario.Counter
	report := run(Plan{Budget: 5 * tick}, scenario.Check{Run: func(t *scenario.T) {
		for {
			t.Step("goes round")
			steps.Add(1)
		}
	}})
	require.Equal(t, Report{CutShort: true}, report)
	before := steps.Load()
	time.Sleep(2 * tick)
	assert.LessOrEqual(t, steps.Load(), before+1)
}

func TestAScenarioThatSettlesIsGivenUp(t *testing.T) {
	report := run(Plan{Budget: ample}, scenario.Check{Run: func(t *scenario.T) { t.Settle(); t.Failf("went on") }})
	assert.Equal(t, Report{CutShort: true}, report)
}

func TestACrashCountsOnlyIfItIsTheSolutions(t *testing.T) {
	const (
		solution = "turnstile/exercises/x.F()\n\tturnstile/exercises/x/x.go:7 +0x1d\n"
		harness  = "turnstile/harness/prim.F()\n\t/home/ann/exercises/kit/harness/prim/flag.go:3 +0x1d\n"
		running  = "\ngoroutine 7 [running]:\n"
	)
	for crash, want := range map[string]string{
		"panic: oops\n" + running + harness + solution:           "panic: oops (exercises/x/x.go:7).",
		running + "internal/sync.fatal({0x1, 0x2})\n" + solution: "Go's runtime stopped the program for misusing a lock or a map (exercises/x/x.go:7).",
		running + "runtime.throw({0x1, 0x2})\n" + solution:       "",
		"panic: oops\n" + running + harness + running + solution: "",
	} {
		assert.Equal(t, want, describeCrash(crash), crash)
	}
}
