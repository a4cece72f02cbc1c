// Package bakery is a first-come, first-served lock, made from loads and stores. README.md has the
// task.
package bakery

// Lock lets in one goroutine at a time, in order of arrival. The others spin.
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
