// One that wins the flag is still marked as waiting, and is later handed a lock that it does not
// want.
//
// want: livelock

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
}

func (l *Lock) Unlock(id int) {
	n := len(l.waiting)
	for next := (id + 1) % n; next != id; next = (next + 1) % n {
		if l.waiting[next].Load() {
			l.waiting[next].Store(false)
			return
		}
	}
	l.held.Clear()
}
