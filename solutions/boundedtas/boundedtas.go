// Package boundedtas is a test-and-set lock with bounded waiting.
package boundedtas

import (
	"runtime"
	"sync/atomic"

	"turnstile/harness/prim"
)

// Lock lets in one goroutine at a time. The others spin, and none is passed more than n-1 times.
//
// Invariant: held stays set while the lock goes from hand to hand, and it goes round the ids in
// order, so it reaches every waiter within one circuit.
type Lock struct {
	held    prim.Flag
	waiting []atomic.Bool
}

// New returns a lock for n goroutines, n ≥ 1, whose ids are 0 to n-1.
func New(n int) *Lock {
	return &Lock{waiting: make([]atomic.Bool, n)}
}

// Lock spins until goroutine id holds the lock.
func (l *Lock) Lock(id int) {
	l.waiting[id].Store(true)
	for l.waiting[id].Load() && l.held.TestAndSet() {
		runtime.Gosched()
	}
	l.waiting[id].Store(false)
}

// Unlock lets go of the lock, which goroutine id holds.
func (l *Lock) Unlock(id int) {
	n := len(l.waiting)
	for next := (id + 1) % n; next != id; next = (next + 1) % n {
		if l.waiting[next].Load() {
			l.waiting[next].Store(false)
			return
		}
	}
	l.held.Clear()
}
