// Package weighted is a semaphore whose callers take several units at once, and may give up. README.md
// has the task.
package weighted

import "context"

// Semaphore shares out a fixed number of units, first come, first served.
type Semaphore struct {
	// Your fields go here.
}

// New returns a semaphore with size free units, size ≥ 1.
func New(size int) *Semaphore {
	panic("TODO: make a semaphore")
}

// Acquire waits for n units, 1 ≤ n ≤ size. If ctx is done first, it returns ctx.Err() and takes none.
func (s *Semaphore) Acquire(ctx context.Context, n int) error {
	panic("TODO: wait in line for the units, or until ctx is done")
}

// Release gives back n of the units that are held.
func (s *Semaphore) Release(n int) {
	panic("TODO: free the units, and serve those who now fit")
}
