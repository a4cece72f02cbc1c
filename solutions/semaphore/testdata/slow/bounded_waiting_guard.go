// The guard is the bounded-waiting lock. A caller borrows one of its two ids first.

package semaphore

import (
	"runtime"
	"sync/atomic"

	"turnstile/harness/prim"
)

type Semaphore struct {
	borrowed [2]prim.Flag
	waiting  [2]atomic.Bool
	held     prim.Flag
	permits  int
	queue    []*prim.Parker
}

func New(n int) *Semaphore {
	return &Semaphore{permits: n}
}

func (s *Semaphore) Wait() {
	id := s.lock()
	if s.permits > 0 {
		s.permits--
		s.unlock(id)
		return
	}
	me := prim.NewParker()
	s.queue = append(s.queue, me)
	s.unlock(id)
	me.Park()
}

func (s *Semaphore) Signal() {
	id := s.lock()
	if len(s.queue) == 0 {
		s.permits++
	} else {
		s.queue[0].Unpark()
		s.queue = s.queue[1:]
	}
	s.unlock(id)
}

func (s *Semaphore) lock() (id int) {
	for s.borrowed[id].TestAndSet() {
		id = 1 - id
		runtime.Gosched()
	}
	s.waiting[id].Store(true)
	for s.waiting[id].Load() && s.held.TestAndSet() {
		runtime.Gosched()
	}
	s.waiting[id].Store(false)
	return id
}

func (s *Semaphore) unlock(id int) {
	if s.waiting[1-id].Load() {
		s.waiting[1-id].Store(false)
	} else {
		s.held.Clear()
	}
	s.borrowed[id].Clear()
}
