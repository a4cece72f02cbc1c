// The last waiter takes the place of the first, which keeps the order of two waiters but not of three.
//
// want: starvation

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

func (s *Semaphore) Wait() {
	for s.guard.TestAndSet() {
		runtime.Gosched()
	}
	if s.permits > 0 {
		s.permits--
		s.guard.Clear()
		return
	}
	me := prim.NewParker()
	s.queue = append(s.queue, me)
	s.guard.Clear()
	me.Park()
}

func (s *Semaphore) Signal() {
	for s.guard.TestAndSet() {
		runtime.Gosched()
	}
	defer s.guard.Clear()
	last := len(s.queue) - 1
	if last < 0 {
		s.permits++
		return
	}
	s.queue[0].Unpark()
	s.queue[0] = s.queue[last]
	s.queue = s.queue[:last]
}
