// Test-and-test-and-set on a plain variable.
//
// want: race

package spinlock

import (
	"runtime"

	"turnstile/harness/prim"
)

type Lock struct {
	held prim.Flag
	busy bool
}

func New() *Lock { return new(Lock) }

func (l *Lock) Lock() {
	for l.busy || l.held.TestAndSet() {
		runtime.Gosched()
	}
	l.busy = true
}

func (l *Lock) Unlock() {
	l.busy = false
	l.held.Clear()
}
