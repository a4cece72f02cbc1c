// Wait number k goes on once k permits have been given. Sleepers are kept in a map.

package semaphore

import (
	"runtime"

	"turnstile/harness/prim"
)

type Semaphore struct {
	guard          prim.Flag
	waits, permits int
	sleepers       map[int]*prim.Parker
}

func New(n int) *Semaphore { return &Semaphore{permits: n, sleepers: map[int]*prim.Parker{}} }

func (s *Semaphore) Wait() {
	s.lock()
	if s.waits++; s.waits > s.permits {
		me := prim.NewParker()
		s.sleepers[s.waits] = me
		defer me.Park()
	}
	s.guard.Clear()
}

func (s *Semaphore) Signal() {
	s.lock()
	defer s.guard.Clear()
	s.permits++
	if sleeper, ok := s.sleepers[s.permits]; ok {
		delete(s.sleepers, s.permits)
		sleeper.Unpark()
	}
}

func (s *Semaphore) lock() {
	for s.guard.TestAndSet() {
		runtime.Gosched()
	}
}
