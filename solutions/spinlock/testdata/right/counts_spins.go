// Counts its tries without limit, and yields at every fourth.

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
	for tries := 1; l.held.TestAndSet(); tries++ {
		if tries%4 == 0 {
			runtime.Gosched()
		}
	}
}

func (l *Lock) Unlock() {
	l.held.Clear()
}
