// A ticket lock, whose dispenser is guarded by the flag.

package spinlock

import (
	"runtime"
	"sync/atomic"

	"turnstile/harness/prim"
)

type Lock struct {
	guard   prim.Flag
	next    int64
	serving atomic.Int64
}

func New() *Lock { return new(Lock) }

func (l *Lock) Lock() {
	for l.guard.TestAndSet() {
		runtime.Gosched()
	}
	ticket := l.next
	l.next++
	l.guard.Clear()
	for l.serving.Load() != ticket {
		runtime.Gosched()
	}
}

func (l *Lock) Unlock() {
	l.serving.Store(l.serving.Load() + 1)
}
