// Two callers can each collect a part of what they need.
//
// want: deadlock

package weighted

import "context"

type Semaphore struct{ taken chan struct{} }

func New(size int) *Semaphore {
	return &Semaphore{taken: make(chan struct{}, size)}
}

func (s *Semaphore) Acquire(ctx context.Context, n int) error {
	for got := range n {
		select {
		case s.taken <- struct{}{}:
		case <-ctx.Done():
			s.Release(got)
			return ctx.Err()
		}
	}
	return nil
}

func (s *Semaphore) Release(n int) {
	for range n {
		<-s.taken
	}
}
