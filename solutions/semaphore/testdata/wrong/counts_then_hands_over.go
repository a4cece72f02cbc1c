// Signal adds its permit, and hands it over in a second step. A newcomer can take it in between.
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

func (s *Semaphore) lock() {
	for s.guard.TestAndSet() {
		runtime.Gosched()
	}
}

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
	me.Park()
}

func (s *Semaphore) Signal() {
	s.lock()
	s.permits++
	s.guard.Clear()
	s.lock()
	if s.permits > 0 && len(s.queue) > 0 {
		s.permits--
		s.queue[0].Unpark()
		s.queue = s.queue[1:]
	}
	s.guard.Clear()
}
