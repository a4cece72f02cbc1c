package scenario

import (
	"cmp"
	"math/rand/v2"
	"sync/atomic"

	"turnstile/harness/fault"
	"turnstile/harness/internal/jitter"
	"turnstile/harness/internal/live"
)

// Promise is one thing that an exercise promises.
type Promise struct {
	Clause string     // "a writer is alone"
	Fault  fault.Kind // what it is to break it; a safety fault if this is empty
}

// Breaks ends the scenario because a promise is broken. The text is one sentence in the problem's
// own terms. Unlike [T.Failf], it lets one check judge several promises and say which one broke.
func (t *T) Breaks(promise Promise, format string, args ...any) {
	t.stop(cmp.Or(promise.Fault, fault.Safety), format, args...)
}

// Choose returns any number in [0, n), as a client of the solution might choose it. A proof covers
// every choice if n is at most 16, and other searches draw one. Like a [T.Step], it lets any amount
// of time pass, counts as progress and orders no memory. A client may choose alike for ever, so a
// loop must not count on a choice to end it.
func Choose(n int) int {
	jitter.Pause()
	live.Progress.Add(1)
	return rand.IntN(max(n, 1))
}

// Bench is where goroutines sit out until the scenario has settled. Unlike a [Gate] it can be used
// again, lets no time pass and orders no memory. The zero value is empty.
type Bench struct {
	released atomic.Pointer[chan struct{}]
}

// Wait sleeps until the next Release. Follow it with a Step or a Choose: those who are released
// together run on in no particular order, and only one such order is tried.
func (b *Bench) Wait() { <-b.current() }

// Release wakes all who wait.
func (b *Bench) Release() {
	if released := b.released.Swap(nil); released != nil {
		close(*released)
	}
}

func (b *Bench) current() chan struct{} {
	for {
		b.released.CompareAndSwap(nil, new(make(chan struct{})))
		if released := b.released.Load(); released != nil {
			return *released
		}
	}
}

// Watch tells a scenario that one call has had to wait, while other goroutines still move. The zero
// value watches nothing yet. Only the checker can tell: in a native run nothing is ever Waiting.
type Watch struct{ _ bool }

// During makes a call, and watches the calling goroutine until it returns. A Watch serves one
// goroutine at a time, and a goroutine has one Watch at a time.
func (w *Watch) During(call func()) { call() }

// Waiting reports whether a call is under way that has had to wait: its goroutine has slept, or
// has been in a loop that, with nobody else moving, brings everything round to the same state.
func (w *Watch) Waiting() bool { return false }
