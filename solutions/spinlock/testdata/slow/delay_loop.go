// Pauses in an empty loop, for twice as long each time.

package spinlock

import (
	"runtime"

	"turnstile/harness/prim"
)

type Lock struct{ flag prim.Flag }

func New() *Lock { return new(Lock) }

func (l *Lock) Lock() {
	for delay := 16; l.flag.TestAndSet(); delay = min(2*delay, 1<<16) {
		for i := 0; i < delay; i++ {
		}
		runtime.Gosched()
	}
}

func (l *Lock) Unlock() { l.flag.Clear() }
