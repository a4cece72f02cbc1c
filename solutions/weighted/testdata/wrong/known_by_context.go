// A caller that gives up finds its place in the line by its context, which other calls may share.
//
// want: needless-wait

package weighted

import (
	"context"
	"slices"
	"sync"
)

type waiter struct {
	ctx   context.Context
	n     int
	ready chan struct{}
}

type Semaphore struct {
	mu   sync.Mutex
	free int
	line []*waiter
}

func New(size int) *Semaphore { return &Semaphore{free: size} }

func (s *Semaphore) serve() {
	for len(s.line) > 0 && s.line[0].n <= s.free {
		s.free -= s.line[0].n
		close(s.line[0].ready)
		s.line = s.line[1:]
	}
}

func (s *Semaphore) Acquire(ctx context.Context, n int) error {
	w := &waiter{ctx, n, make(chan struct{})}
	s.mu.Lock()
	s.line = append(s.line, w)
	s.serve()
	s.mu.Unlock()
	select {
	case <-w.ready:
	case <-ctx.Done():
	}
	if ctx.Err() == nil {
		return nil
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if i := slices.IndexFunc(s.line, func(o *waiter) bool { return o.ctx == ctx }); i >= 0 {
		s.line = slices.Delete(s.line, i, i+1)
	} else {
		s.free += n
	}
	s.serve()
	return ctx.Err()
}

func (s *Semaphore) Release(n int) {
	s.mu.Lock()
	s.free += n
	s.serve()
	s.mu.Unlock()
}
