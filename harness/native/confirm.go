package native

import (
	"runtime"
	"runtime/debug"
	"time"

	"turnstile/harness/internal/live"
	"turnstile/harness/scenario"
)

const (
	confirmingRuns = 500                   // how often confirm tries, at most
	timeSlice      = 10 * time.Millisecond // the runtime preempts no goroutine sooner
	convincing     = 3                     // how many runs must fail in a row, if each outlasts a time slice
)

// confirm looks again for a fault that a check has shown. It returns the zero End unless it is certain.
//
// A scenario may count on its bookkeeping taking no time, as it does in the checker. On real goroutines
// another can get in between, and make a right solution look wrong. That cannot happen on one processor,
// for as long as neither the garbage collector nor the end of a time slice interrupts a goroutine.
func (r *runner) confirm(check scenario.Check) live.End {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	r.deadline = time.Now().Add(r.plan.Budget)
	inARow := 0
	for range confirmingRuns {
		runtime.GC()
		began := time.Now()
		runtime.Gosched() // starts a new time slice
		switch end, status := r.once(check); {
		case status == finished:
			inARow = 0
		case end.Fault == "": // out of time, or stuck
			return live.End{}
		default:
			inARow++
			if inARow == convincing || time.Since(began) < timeSlice {
				return end
			}
		}
	}
	return live.End{}
}
