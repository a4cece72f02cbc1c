// Parkers are recycled through a list of the package, which each semaphore guards with its own flag.
//
// want: race

package semaphore

import (
	"runtime"

	"turnstile/harness/prim"
)

var spare []*prim.Parker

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
	if last := len(spare) - 1; last >= 0 {
		me, spare = spare[last], spare[:last]
	}
	s.queue = append(s.queue, me)
	s.guard.Clear()
	me.Park()
	s.lock()
	spare = append(spare, me)
	s.guard.Clear()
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
