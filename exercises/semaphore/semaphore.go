// Package semaphore is a counting semaphore, made from test-and-set and parking. README.md has the
// task.
package semaphore

// Semaphore holds permits, and a queue of the goroutines that wait for one.
type Semaphore struct {
	// Your fields go here.
}

// New returns a semaphore with n permits, n ≥ 0.
func New(n int) *Semaphore {
	panic("TODO: make a semaphore")
}

// Wait takes a permit, sleeping until there is one.
func (s *Semaphore) Wait() {
	panic("TODO: take a permit")
}

// Signal gives a permit to the longest waiter, or keeps it if nobody waits.
func (s *Semaphore) Signal() {
	panic("TODO: give a permit")
}
