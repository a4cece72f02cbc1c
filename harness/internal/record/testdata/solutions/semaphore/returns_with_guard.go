// An early return keeps the guard.

package semaphore

import (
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
	}
}
func (s *Semaphore) Wait() {
	s.lock()
	if s.permits > 0 {
		s.permits--
		return
	}
	p := prim.NewParker()
	s.queue = append(s.queue, p)
	s.guard.Clear()
	p.Park()
}
func (s *Semaphore) Signal() {
	s.lock()
	if len(s.queue) > 0 {
		s.queue[0].Unpark()
		s.queue = s.queue[1:]
	} else {
		s.permits++
	}
	s.guard.Clear()
}

// want: still had it when it returned at line 24
