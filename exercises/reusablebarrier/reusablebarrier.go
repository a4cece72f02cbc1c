// Package reusablebarrier makes n goroutines wait for each other, round after round. README.md has
// the task.
package reusablebarrier

// Barrier holds goroutines back until all of them have reached the same round.
type Barrier struct {
	// Your fields go here.
}

// New returns a barrier for n goroutines, n ≥ 1.
func New(n int) *Barrier {
	panic("TODO: make a barrier for n goroutines")
}

// Wait returns once all n goroutines have called it as often as the caller has.
func (b *Barrier) Wait() {
	panic("TODO: wait for the others to reach this round")
}
