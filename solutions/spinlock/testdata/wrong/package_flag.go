// Every lock shares one flag.
//
// want: needless-wait

package spinlock

import (
	"runtime"

	"turnstile/harness/prim"
)

var held prim.Flag

type Lock struct{}

func New() *Lock {
	return new(Lock)
}

func (l *Lock) Lock() {
	for held.TestAndSet() {
		runtime.Gosched()
	}
}

func (l *Lock) Unlock() {
	held.Clear()
}
