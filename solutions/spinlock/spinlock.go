// Package spinlock is a lock made from test-and-set.
package spinlock

import (
	"runtime"

	"turnstile/harness/prim"
)

// Lock lets in one goroutine at a time. The others spin.
//
// Invariant: held is set while somebody holds the lock, and only that one found it clear.
type Lock struct {
	held prim.Flag
}

// New returns a lock that nobody holds.
func New() *Lock {
	return new(Lock)
}

// Lock spins until the caller holds the lock.
func (l *Lock) Lock() {
	for l.held.TestAndSet() {
		runtime.Gosched()
	}
}

// Unlock lets go of the lock.
func (l *Lock) Unlock() {
	l.held.Clear()
}
