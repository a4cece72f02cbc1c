// The cancellation can be announced between a waiter's look at its context and its sleep.
//
// want: deadlock, needless-wait

package weighted

import (
	"context"
	"slices"
	"sync"
)

type Semaphore struct {
	mutex   sync.Mutex
	changed sync.Cond
	free    int
	line    []*int
}

func New(size int) *Semaphore {
	s := &Semaphore{free: size}
	s.changed.L = &s.mutex
	return s
}

func (s *Semaphore) Acquire(ctx context.Context, n int) error {
	stop := context.AfterFunc(ctx, s.changed.Broadcast)
	defer stop()
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.line = append(s.line, &n)
	defer s.leave(&n)
	for s.line[0] != &n || s.free < n {
		if err := ctx.Err(); err != nil {
			return err
		}
		s.changed.Wait()
	}
	s.free -= n
	return nil
}

func (s *Semaphore) leave(waiter *int) {
	place := slices.Index(s.line, waiter)
	s.line = slices.Delete(s.line, place, place+1)
	s.changed.Broadcast()
}

func (s *Semaphore) Release(n int) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.free += n
	s.changed.Broadcast()
}
