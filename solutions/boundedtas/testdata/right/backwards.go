// The hand-over goes round the other way, through a separate word for each waiter.

package boundedtas

import (
	"runtime"
	"sync/atomic"

	"turnstile/harness/prim"
)

type Lock struct {
	held             prim.Flag
	waiting, granted []atomic.Bool
}

func New(n int) *Lock {
	return &Lock{waiting: make([]atomic.Bool, n), granted: make([]atomic.Bool, n)}
}

func (l *Lock) Lock(id int) {
	l.waiting[id].Store(true)
	for !l.granted[id].Load() && l.held.TestAndSet() {
		runtime.Gosched()
	}
	l.waiting[id].Store(false)
	l.granted[id].Store(false)
}

func (l *Lock) Unlock(id int) {
	n := len(l.waiting)
	for next := (id + n - 1) % n; next != id; next = (next + n - 1) % n {
		if l.waiting[next].Load() {
			l.granted[next].Store(true)
			return
		}
	}
	l.held.Clear()
}
