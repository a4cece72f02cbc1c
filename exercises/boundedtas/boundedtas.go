// Package boundedtas is a test-and-set lock with bounded waiting. README.md has the task.
package boundedtas

// Lock lets in one goroutine at a time. The others spin, and none is passed more than n-1 times.
type Lock struct {
	// Your fields go here.
}

// New returns a lock for n goroutines, n ≥ 1, whose ids are 0 to n-1.
func New(n int) *Lock {
	panic("TODO: make a lock")
}

// Lock spins until goroutine id holds the lock.
func (l *Lock) Lock(id int) {
	panic("TODO: take the lock")
}

// Unlock lets go of the lock, which goroutine id holds.
func (l *Lock) Unlock(id int) {
	panic("TODO: let go of the lock")
}
