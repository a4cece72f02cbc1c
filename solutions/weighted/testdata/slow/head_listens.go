// The first in line holds a turnstile, and listens for Releases.

package weighted

import (
	"context"
	"sync/atomic"
)

type Semaphore struct {
	free                atomic.Int64
	turnstile, released chan struct{}
}

func New(size int) *Semaphore {
	s := &Semaphore{turnstile: make(chan struct{}, 1), released: make(chan struct{}, 1)}
	s.free.Store(int64(size))
	return s
}

func (s *Semaphore) Acquire(ctx context.Context, n int) error {
	select {
	case s.turnstile <- struct{}{}:
	case <-ctx.Done():
		return ctx.Err()
	}
	defer func() { <-s.turnstile }()
	for s.free.Load() < int64(n) {
		select {
		case <-s.released:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	s.free.Add(int64(-n))
	return nil
}

func (s *Semaphore) Release(n int) {
	s.free.Add(int64(n))
	select {
	case s.released <- struct{}{}:
	default:
	}
}
