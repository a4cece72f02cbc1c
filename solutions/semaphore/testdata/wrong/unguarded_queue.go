// The guard is dropped before the waiter joins the queue.
//
// want: race, deadlock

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

func New(n int) *Semaphore {
	return &Semaphore{permits: n}
}

func (s *Semaphore) Wait() {
	s.lock()
	if s.permits > 0 {
		s.permits--
		s.guard.Clear()
		return
	}
	me := prim.NewParker()
	s.guard.Clear()
	s.queue = append(s.queue, me)
	me.Park()
}

func (s *Semaphore) Signal() {
	s.lock()
	if len(s.queue) == 0 {
		s.permits++
	} else {
		s.queue[0].Unpark()
		s.queue = s.queue[1:]
	}
	s.guard.Clear()
}

func (s *Semaphore) lock() {
	for s.guard.TestAndSet() {
		runtime.Gosched()
	}
}
