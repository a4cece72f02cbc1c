// Package barrier makes n goroutines wait for each other, once. README.md has the task.
package barrier

// Barrier holds goroutines back until all of them have arrived.
type Barrier struct {
	// Your fields go here.
}

// New returns a barrier for n goroutines, n ≥ 1.
func New(n int) *Barrier {
	panic("TODO: make a barrier for n goroutines")
}

// Wait returns once all n goroutines have called it.
func (b *Barrier) Wait() {
	panic("TODO: wait for the others")
}
