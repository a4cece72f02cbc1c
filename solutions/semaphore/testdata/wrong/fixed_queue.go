// The queue is a ring of 64.
//
// want: starvation
// needs: a long queue

package semaphore

import (
	"runtime"

	"turnstile/harness/prim"
)

type Semaphore struct {
	guard   prim.Flag
	permits int
	queue   [64]*prim.Parker
	in, out int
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
	s.queue[s.in%64] = me
	s.in++
	s.guard.Clear()
	me.Park()
}

func (s *Semaphore) Signal() {
	s.lock()
	if s.in == s.out {
		s.permits++
	} else {
		s.queue[s.out%64].Unpark()
		s.out++
	}
	s.guard.Clear()
}

func (s *Semaphore) lock() {
	for s.guard.TestAndSet() {
		runtime.Gosched()
	}
}
