// The ring is copied as it lies when it grows, so one that has wrapped round comes out in the wrong order.
//
// want: starvation
// needs: five waiters, after the ring has wrapped

package semaphore

import (
	"runtime"

	"turnstile/harness/prim"
)

type Semaphore struct {
	guard        prim.Flag
	permits      int
	ring         []*prim.Parker
	head, length int
}

func New(n int) *Semaphore { return &Semaphore{permits: n, ring: make([]*prim.Parker, 4)} }

func (s *Semaphore) Wait() {
	for s.guard.TestAndSet() {
		runtime.Gosched()
	}
	if s.permits > 0 {
		s.permits--
		s.guard.Clear()
		return
	}
	if s.length == len(s.ring) {
		s.ring, s.head = append(s.ring, make([]*prim.Parker, s.length)...), 0
	}
	me := prim.NewParker()
	s.ring[(s.head+s.length)%len(s.ring)] = me
	s.length++
	s.guard.Clear()
	me.Park()
}

func (s *Semaphore) Signal() {
	for s.guard.TestAndSet() {
		runtime.Gosched()
	}
	defer s.guard.Clear()
	if s.length == 0 {
		s.permits++
		return
	}
	s.ring[s.head].Unpark()
	s.head, s.length = (s.head+1)%len(s.ring), s.length-1
}
