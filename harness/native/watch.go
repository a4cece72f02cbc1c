package native

import (
	"sync/atomic"
	"time"

	"turnstile/harness/internal/jitter"
	"turnstile/harness/internal/live"
	"turnstile/harness/scenario"
)

// status says how the wait for a run ended.
type status int

const (
	finished status = iota // every goroutine of the scenario returned
	givenUp                // the budget ran out, or the scenario stopped before its end
	stuck                  // nothing happened for the plan's Patience
)

// tick is how often a run is looked at for progress.
const tick = 10 * time.Millisecond

// leftGoroutines is set once a run has left goroutines behind, which a later one must not be blamed for.
var leftGoroutines atomic.Bool

// once runs a check under the next seed.
func (r *runner) once(check scenario.Check) (live.End, status) {
	if time.Now().After(r.deadline) {
		return live.End{}, givenUp
	}
	r.runs++
	jitter.Seed(r.plan.Seed<<16 + r.runs) // plans with neighbouring seeds share none of their runs' seeds
	run := live.Start(func(g *live.Goroutine) { check.Run((*scenario.T)(g)) })
	// Only a small scenario without timers has no excuse for standing still.
	end, status := r.await(run.Ended(), check.Search == scenario.Prove && !r.plan.Timed)
	if status != finished {
		run.Abandon()
		leftGoroutines.Store(true)
	}
	return end, status
}

// await waits for the end of a run. It measures idleness in the ticks that it has seen, not by the
// clock, so that a machine that is overloaded or suspended does not look like a stuck solution.
// If canStick is set, a run that stands still is awaited beyond the deadline, to see whether it is stuck.
func (r *runner) await(ended <-chan live.End, canStick bool) (live.End, status) {
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	progress, idle := live.Progress.Load(), time.Duration(0)
	for {
		select {
		case end := <-ended:
			if end != (live.End{}) {
				return end, givenUp
			}
			return end, finished
		case <-ticker.C:
		}
		idle += tick
		if now := live.Progress.Load(); now != progress {
			progress, idle = now, 0
		}
		switch {
		case canStick && idle >= r.plan.Patience:
			return live.End{}, stuck
		case time.Now().After(r.deadline) && (idle == 0 || !canStick):
			return live.End{}, givenUp
		}
	}
}
