// The count goes negative by the number of sleepers, who form a linked list.

package semaphore

import (
	"runtime"

	"turnstile/harness/prim"
)

type sleeper struct {
	parker *prim.Parker
	next   *sleeper
}

type Semaphore struct {
	guard      prim.Flag
	value      int
	head, tail *sleeper
}

func New(n int) *Semaphore { return &Semaphore{value: n} }

func (s *Semaphore) Wait() {
	s.lock()
	if s.value--; s.value >= 0 {
		s.guard.Clear()
		return
	}
	me := &sleeper{parker: prim.NewParker()}
	if s.head == nil {
		s.head = me
	} else {
		s.tail.next = me
	}
	s.tail = me
	s.guard.Clear()
	me.parker.Park()
}

func (s *Semaphore) Signal() {
	s.lock()
	if s.value++; s.value > 0 {
		s.guard.Clear()
		return
	}
	first := s.head
	s.head = first.next
	s.guard.Clear()
	first.parker.Unpark()
}

func (s *Semaphore) lock() {
	for s.guard.TestAndSet() {
		runtime.Gosched()
	}
}
