// Yields once if the lock is taken, and then goes in.
//
// want: safety

package spinlock

import (
	"runtime"

	"turnstile/harness/prim"
)

type Lock struct {
	held prim.Flag
}

func New() *Lock {
	return new(Lock)
}

func (l *Lock) Lock() {
	if l.held.TestAndSet() {
		runtime.Gosched()
	}
}

func (l *Lock) Unlock() {
	l.held.Clear()
}
