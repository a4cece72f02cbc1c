// Only the head of the queue takes a permit, and it wakes the next if one is left.

package semaphore

import (
	"runtime"
	"slices"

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
	me := prim.NewParker()
	s.lock()
	s.queue = append(s.queue, me)
	for s.queue[0] != me || s.permits == 0 {
		s.guard.Clear()
		me.Park()
		s.lock()
	}
	s.permits--
	s.queue = slices.Clone(s.queue[1:])
	s.unlock()
}

func (s *Semaphore) Signal() {
	s.lock()
	s.permits++
	s.unlock()
}

func (s *Semaphore) unlock() {
	if s.permits > 0 && len(s.queue) > 0 {
		s.queue[0].Unpark()
	}
	s.guard.Clear()
}
