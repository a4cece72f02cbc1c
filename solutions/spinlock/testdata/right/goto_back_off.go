// A goto loop with capped back-off.

package spinlock

import (
	"runtime"

	"turnstile/harness/prim"
)

type Lock struct {
	held prim.Flag
}

func New() *Lock { return new(Lock) }

func (l *Lock) Lock() {
	pause := 1
again:
	if l.held.TestAndSet() {
		for range pause {
			runtime.Gosched()
		}
		if pause < 16 {
			pause *= 2
		}
		goto again
	}
}

func (l *Lock) Unlock() {
	l.held.Clear()
}
