// Package native runs scenarios on real goroutines, with seeded jitter, under goleak and, if the
// program was built with it, the race detector.
//
// It is a second opinion on what the checker has passed, and it gives the solution the benefit of
// every doubt: a slow run is not a fault, and neither is a goroutine that may yet end. It does not
// link the checker, so that a program that holds it is quick to build.
//
// [Run] runs checks in this process. [Main], [Order] and [Collect] do the same in a program of its
// own, which can be put in a sandbox.
package native

import (
	"cmp"
	"time"

	"go.uber.org/goleak"

	"turnstile/harness/fault"
	"turnstile/harness/internal/jitter"
	"turnstile/harness/internal/live"
	"turnstile/harness/scenario"
)

// RaceDetector reports whether this program was built with -race.
const RaceDetector = jitter.RaceDetector

// Plan says what to run.
type Plan struct {
	Checks []int // indices into the exercise's checks, in the order in which to run them
	// Timed says that the solution may sleep or set timers. No wait is then known to be endless.
	Timed bool
	Seed  int // of the jitter
	// Budget is the time after which a plan that is not done is cut short; 0 means a second.
	Budget time.Duration
	// Patience is how long a run may go without progress before it is stuck; 0 means 10 seconds.
	Patience time.Duration
}

// Report is what a plan came to.
type Report struct {
	Ran      int      // how many of the plan's checks ran to their end
	CutShort bool     // the rest were given up, through no known fault of the solution
	Stuck    bool     // the last check that was started made no progress for the plan's Patience
	Failure  *Failure // the first fault, which ends the run
}

// Failure is a fault that showed on real goroutines.
type Failure struct {
	Check   int // an index into the exercise's checks
	Fault   fault.Kind
	Message string
}

const (
	// A plan that is quickly done is repeated with new seeds, less its Soak checks. Each time is a pass.
	mostPasses = 20
	// No further pass starts once the budget divided by this is gone: by default, after 20 ms.
	repeatDivisor = 50
)

// Run carries out a plan, and calls starting with the index of each check before it runs. Only one Run
// may be under way in a process, and one that does not finish leaves its goroutines behind.
func Run(checks []scenario.Check, plan Plan, starting func(check int)) Report {
	defer jitter.Seed(0)
	plan.Budget = cmp.Or(plan.Budget, time.Second)
	plan.Patience = cmp.Or(plan.Patience, 10*time.Second)
	began := time.Now()
	r := &runner{plan: plan, earlier: goleak.IgnoreCurrent(), deadline: began.Add(plan.Budget), races: jitter.Races()}
	var report Report
	for pass := range mostPasses {
		if pass > 0 && time.Since(began) >= plan.Budget/repeatDivisor {
			break
		}
		for _, index := range plan.Checks {
			if pass > 0 && checks[index].Search == scenario.Soak {
				continue
			}
			starting(index)
			switch end, status := r.judge(checks[index]); {
			case end.Fault != "":
				report.Failure = &Failure{Check: index, Fault: end.Fault, Message: locate(end.Message, end.Stack)}
				return report
			case status != finished:
				report.CutShort = pass == 0 // a later pass only repeats what has run
				report.Stuck = status == stuck
				return report
			case pass == 0:
				report.Ran++
			}
		}
	}
	return report
}

// runner is the state of one [Run].
type runner struct {
	plan     Plan
	earlier  goleak.Option // the goroutines that were there before the first check
	deadline time.Time
	runs     int // so far; it gives each run a seed of its own
	races    int // how many the detector had reported before the plan began
}

// judge runs a check once, and returns only a fault that is certain.
func (r *runner) judge(check scenario.Check) (live.End, status) {
	end, status := r.once(check)
	switch {
	case jitter.Races() > r.races:
		return live.End{Fault: fault.Race, Message: raceMessage + "."}, givenUp
	case end.Fault != "":
		return r.confirm(check), givenUp
	case status == finished && !r.plan.Timed:
		return findLeak(r.earlier), finished
	}
	return end, status
}
