// Each waiter sleeps on a semaphore of its own. Whoever takes it out of the line, a server or its
// cancellation, decides how its call ends.

package weighted

import (
	"context"
	"slices"

	"turnstile/harness/prim"
)

type Semaphore struct {
	mutex *prim.Semaphore
	free  int
	line  []*waiter
}

type waiter struct {
	n       int
	err     error
	decided *prim.Semaphore
}

func New(size int) *Semaphore { return &Semaphore{mutex: prim.NewSemaphore(1), free: size} }

func (s *Semaphore) Acquire(ctx context.Context, n int) error {
	w := &waiter{n: n, decided: prim.NewSemaphore(0)}
	s.change(func() { s.line = append(s.line, w) })
	stop := context.AfterFunc(ctx, func() {
		s.change(func() {
			if place := slices.Index(s.line, w); place >= 0 {
				s.line = slices.Delete(s.line, place, place+1)
				w.err = ctx.Err()
				w.decided.Signal()
			}
		})
	})
	defer stop()
	w.decided.Wait()
	return w.err
}

func (s *Semaphore) Release(n int) { s.change(func() { s.free += n }) }

func (s *Semaphore) change(edit func()) {
	s.mutex.Wait()
	defer s.mutex.Signal()
	edit()
	for len(s.line) > 0 && s.line[0].n <= s.free {
		s.free -= s.line[0].n
		s.line[0].decided.Signal()
		s.line = s.line[1:]
	}
}
