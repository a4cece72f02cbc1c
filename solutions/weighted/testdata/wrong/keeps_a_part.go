// A caller that gives up keeps the units that it had collected.
//
// want: deadlock, needless-wait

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
	for range n {
		select {
		case s.taken <- struct{}{}:
		case <-ctx.Done():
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
