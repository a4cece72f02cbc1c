// Package weighted is a semaphore whose callers take several units at once, and may give up.
package weighted

import (
	"context"
	"slices"
	"sync"
)

// Semaphore shares out a fixed number of units, first come, first served.
//
// Invariant: whenever the mutex is free, the line is empty or its first waiter does not fit. A waiter
// gets its units in the same step that takes it out of the line, so it is never in doubt about them.
type Semaphore struct {
	mutex sync.Mutex // guards the rest
	free  int
	line  []*waiter
}

type waiter struct {
	n      int
	served chan struct{} // closed once the units are the waiter's
}

// New returns a semaphore with size free units, size ≥ 1.
func New(size int) *Semaphore {
	return &Semaphore{free: size}
}

// Acquire waits for n units, 1 ≤ n ≤ size. If ctx is done first, it returns ctx.Err() and takes none.
func (s *Semaphore) Acquire(ctx context.Context, n int) error {
	w := &waiter{n, make(chan struct{})}
	s.mutex.Lock()
	s.line = append(s.line, w)
	s.serve()
	s.mutex.Unlock()

	select {
	case <-w.served:
		return nil
	case <-ctx.Done():
	}

	s.mutex.Lock()
	defer s.mutex.Unlock()
	place := slices.Index(s.line, w)
	if place < 0 {
		return nil // served after all
	}
	s.line = slices.Delete(s.line, place, place+1)
	s.serve() // those behind may fit
	return ctx.Err()
}

// Release gives back n of the units that are held.
func (s *Semaphore) Release(n int) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.free += n
	s.serve()
}

// serve restores the invariant.
func (s *Semaphore) serve() {
	for len(s.line) > 0 && s.line[0].n <= s.free {
		s.free -= s.line[0].n
		close(s.line[0].served)
		s.line = s.line[1:]
	}
}
