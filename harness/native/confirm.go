package native

import (
	"runtime"
	"runtime/debug"
	"time"

	"turnstile/harness/internal/live"
	"turnstile/harness/scenario"
)

const (
	confirmingRuns = 500
	timeSlice      = 10 * time.Millisecond // the runtime preempts no goroutine sooner
	convincing     = 3                     // longer runs that must fail in a row
)

// confirm looks for a broken promise again, and returns it if it is certain.
//
// A scenario may count on its bookkeeping taking no time. That holds on one processor for as long as
// neither the garbage collector nor the end of a time slice interrupts a goroutine.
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
		case end.Fault == "":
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
