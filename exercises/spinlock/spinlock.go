// Package spinlock is a lock made from test-and-set. README.md has the task.
package spinlock

// Lock lets in one goroutine at a time. The others spin.
type Lock struct {
	// Your fields go here.
}

// New returns a lock that nobody holds.
func New() *Lock {
	panic("TODO: make a lock")
}

// Lock spins until the caller holds the lock.
func (l *Lock) Lock() {
	panic("TODO: take the lock")
}

// Unlock lets go of the lock.
func (l *Lock) Unlock() {
	panic("TODO: let go of the lock")
}
