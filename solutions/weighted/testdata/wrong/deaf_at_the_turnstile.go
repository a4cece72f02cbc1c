// Only the first in line listens to its context.
//
// want: needless-wait

package weighted

import "context"

type Semaphore struct{ turnstile, taken chan struct{} }

func New(size int) *Semaphore {
	return &Semaphore{turnstile: make(chan struct{}, 1), taken: make(chan struct{}, size)}
}

func (s *Semaphore) Acquire(ctx context.Context, n int) error {
	s.turnstile <- struct{}{}
	defer func() { <-s.turnstile }()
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
