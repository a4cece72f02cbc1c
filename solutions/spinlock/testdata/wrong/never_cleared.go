// Unlock does nothing.
//
// want: livelock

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
	for l.held.TestAndSet() {
		runtime.Gosched()
	}
}

func (l *Lock) Unlock() {
}
