// Spins until there is a permit.
//
// want: busy-wait, livelock

package semaphore

import (
	"runtime"
	"sync/atomic"

	"turnstile/harness/prim"
)

type Semaphore struct {
	guard   prim.Flag
	permits atomic.Int64
}

func New(n int) *Semaphore {
	s := new(Semaphore)
	s.permits.Store(int64(n))
	return s
}

func (s *Semaphore) Wait() {
	s.lock()
	for s.permits.Load() == 0 {
		s.guard.Clear()
		runtime.Gosched()
		s.lock()
	}
	s.permits.Store(s.permits.Load() - 1)
	s.guard.Clear()
}

func (s *Semaphore) Signal() {
	s.lock()
	s.permits.Store(s.permits.Load() + 1)
	s.guard.Clear()
}

func (s *Semaphore) lock() {
	for s.guard.TestAndSet() {
		runtime.Gosched()
	}
}
