// The scan always starts at 0, so two low ids can keep the lock between them.
//
// want: starvation

package boundedtas

import (
	"runtime"
	"sync/atomic"

	"turnstile/harness/prim"
)

type Lock struct {
	held    prim.Flag
	waiting []atomic.Bool
}

func New(n int) *Lock {
	return &Lock{waiting: make([]atomic.Bool, n)}
}

func (l *Lock) Lock(id int) {
	l.waiting[id].Store(true)
	for l.waiting[id].Load() && l.held.TestAndSet() {
		runtime.Gosched()
	}
	l.waiting[id].Store(false)
}

func (l *Lock) Unlock(id int) {
	for next := range l.waiting {
		if l.waiting[next].Load() {
			l.waiting[next].Store(false)
			return
		}
	}
	l.held.Clear()
}
