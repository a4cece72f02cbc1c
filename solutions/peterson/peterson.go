// Package peterson is a lock for two goroutines, made from loads and stores.
package peterson

import (
	"runtime"
	"sync/atomic"
)

// Lock lets in goroutine 0 or goroutine 1. The other spins.
//
// Invariant: when both want the lock, the one that wrote turn last is the one that waits.
type Lock struct {
	wants [2]atomic.Bool
	turn  atomic.Int32
}

// New returns a lock that nobody holds.
func New() *Lock {
	return new(Lock)
}

// Lock spins until goroutine id holds the lock.
func (l *Lock) Lock(id int) {
	other := 1 - id
	l.wants[id].Store(true)
	l.turn.Store(int32(other))
	for l.wants[other].Load() && l.turn.Load() == int32(other) {
		runtime.Gosched()
	}
}

// Unlock lets go of the lock, which goroutine id holds.
func (l *Lock) Unlock(id int) {
	l.wants[id].Store(false)
}
