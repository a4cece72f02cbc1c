// A waiter that gives up serves the line only if one waiter is left in it.
//
// want: needless-wait

package weighted

import (
	"context"
	"slices"
	"sync"
)

type Semaphore struct {
	mutex sync.Mutex
	free  int
	line  []*waiter
}

type waiter struct {
	n      int
	served chan struct{}
}

func New(size int) *Semaphore {
	return &Semaphore{free: size}
}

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
		return nil
	}
	s.line = slices.Delete(s.line, place, place+1)
	if len(s.line) == 1 {
		s.serve()
	}
	return ctx.Err()
}

func (s *Semaphore) Release(n int) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.free += n
	s.serve()
}

func (s *Semaphore) serve() {
	for len(s.line) > 0 && s.line[0].n <= s.free {
		s.free -= s.line[0].n
		close(s.line[0].served)
		s.line = s.line[1:]
	}
}
