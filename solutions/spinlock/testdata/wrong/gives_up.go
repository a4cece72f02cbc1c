// Takes the lock for abandoned after 20 tries.
//
// want: safety

package spinlock

import (
	"time"

	"turnstile/harness/prim"
)

type Lock struct {
	held prim.Flag
}

func New() *Lock { return new(Lock) }

func (l *Lock) Lock() {
	for tries := 0; tries < 20 && l.held.TestAndSet(); tries++ {
		time.Sleep(time.Second)
	}
}

func (l *Lock) Unlock() {
	l.held.Clear()
}
