// Package peterson is a lock for two goroutines, made from loads and stores. README.md has the
// task.
package peterson

// Lock lets in goroutine 0 or goroutine 1. The other spins.
type Lock struct {
	// Your fields go here.
}

// New returns a lock that nobody holds.
func New() *Lock {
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
