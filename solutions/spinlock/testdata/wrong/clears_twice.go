// The second Clear, to be sure, may be of the next holder's flag.
//
// want: safety

package spinlock

import (
	"runtime"

	"turnstile/harness/prim"
)

type Lock struct{ held prim.Flag }

func New() *Lock { return &Lock{} }

func (l *Lock) Lock() {
	for l.held.TestAndSet() {
		runtime.Gosched()
	}
}

func (l *Lock) Unlock() {
	l.held.Clear()
	l.held.Clear()
}
