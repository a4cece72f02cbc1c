// Spins on a load, and tries the flag only when the lock looks free.

package spinlock

import (
	"runtime"
	"sync/atomic"

	"turnstile/harness/prim"
)

type Lock struct {
	held prim.Flag
	busy atomic.Bool
}

func New() *Lock { return new(Lock) }

func (l *Lock) Lock() {
	for l.busy.Load() || l.held.TestAndSet() {
		runtime.Gosched()
	}
	l.busy.Store(true)
}

func (l *Lock) Unlock() {
	l.busy.Store(false)
	l.held.Clear()
}
