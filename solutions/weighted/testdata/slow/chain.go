// No lock: each call waits for the one before it to finish. A caller that gives up leaves a goroutine
// in its place, which passes the turn on.

package weighted

import (
	"context"
	"sync/atomic"
)

type Semaphore struct {
	free atomic.Int64
	tail atomic.Pointer[chan struct{}]
	bell chan struct{}
}

func New(size int) *Semaphore {
	s := &Semaphore{bell: make(chan struct{}, 1)}
	s.free.Store(int64(size))
	c := make(chan struct{})
	close(c)
	s.tail.Store(&c)
	return s
}

func (s *Semaphore) Acquire(ctx context.Context, n int) error {
	me := make(chan struct{})
	before := *s.tail.Swap(&me)
	select {
	case <-before:
	case <-ctx.Done():
		go func() { <-before; close(me) }()
		return ctx.Err()
	}
	defer close(me)
	for s.free.Load() < int64(n) {
		select {
		case <-s.bell:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	s.free.Add(-int64(n))
	return nil
}

func (s *Semaphore) Release(n int) {
	s.free.Add(int64(n))
	select {
	case s.bell <- struct{}{}:
	default:
	}
}
