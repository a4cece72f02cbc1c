// Signal leaves the guard set, and the goroutine that it wakes clears it.

package semaphore

import (
	"runtime"

	"turnstile/harness/prim"
)

type Semaphore struct {
	guard   prim.Flag
	permits int
	queue   []*prim.Parker
}

func New(n int) *Semaphore { return &Semaphore{permits: n} }

func (s *Semaphore) lock() {
	for s.guard.TestAndSet() {
		runtime.Gosched()
	}
}

func (s *Semaphore) Wait() {
	s.lock()
	if s.permits == 0 {
		me := prim.NewParker()
		s.queue = append(s.queue, me)
		s.guard.Clear()
		me.Park()
		s.queue = s.queue[1:]
	}
	s.permits--
	s.guard.Clear()
}

func (s *Semaphore) Signal() {
	s.lock()
	s.permits++
	if len(s.queue) > 0 {
		s.queue[0].Unpark()
	} else {
		s.guard.Clear()
	}
}
