// The plain spin lock, at which a goroutine can lose every time.
//
// want: starvation

package boundedtas

import (
	"runtime"

	"turnstile/harness/prim"
)

type Lock struct {
	held prim.Flag
}

func New(n int) *Lock { return new(Lock) }

func (l *Lock) Lock(id int) {
	for l.held.TestAndSet() {
		runtime.Gosched()
	}
}

func (l *Lock) Unlock(id int) {
	l.held.Clear()
}
