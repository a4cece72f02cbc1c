// Package semaphore is a counting semaphore, made from test-and-set and parking.
package semaphore

import (
	"runtime"

	"turnstile/harness/prim"
)

// Semaphore holds permits, and a queue of the goroutines that wait for one.
//
// Invariant: there are no permits while anybody is in the queue. Signal hands its permit straight to
// a sleeper, so a newcomer has nothing to snatch.
type Semaphore struct {
	guard   prim.Flag // guards the rest, for a few statements at a time
	permits int
	queue   []*prim.Parker
}

// New returns a semaphore with n permits, n ≥ 0.
func New(n int) *Semaphore {
	return &Semaphore{permits: n}
}

// Wait takes a permit, sleeping until there is one.
func (s *Semaphore) Wait() {
	s.lock()
	if s.permits > 0 {
		s.permits--
		s.guard.Clear()
		return
	}
	me := prim.NewParker()
	s.queue = append(s.queue, me)
	s.guard.Clear()
	me.Park() // an Unpark that came in between is remembered
}

// Signal gives a permit to the longest waiter, or keeps it if nobody waits.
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
