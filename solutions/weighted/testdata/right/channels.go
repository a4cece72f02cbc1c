// Callers queue for a turnstile. The one that holds it collects its units one by one, and puts them
// back if it gives up.

package weighted

import "context"

type Semaphore struct{ turnstile, taken chan struct{} }

func New(size int) *Semaphore {
	return &Semaphore{turnstile: make(chan struct{}, 1), taken: make(chan struct{}, size)}
}

func (s *Semaphore) Acquire(ctx context.Context, n int) error {
	select {
	case s.turnstile <- struct{}{}:
	case <-ctx.Done():
		return ctx.Err()
	}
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
