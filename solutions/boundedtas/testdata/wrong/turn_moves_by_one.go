// Each Unlock offers the lock to one id, the next in turn. One that has just missed its offer is passed n times.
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
	turn    int
}

func New(n int) *Lock { return &Lock{waiting: make([]atomic.Bool, n)} }

func (l *Lock) Lock(id int) {
	l.waiting[id].Store(true)
	for l.waiting[id].Load() && l.held.TestAndSet() {
		runtime.Gosched()
	}
	l.waiting[id].Store(false)
}

func (l *Lock) Unlock(id int) {
	l.turn = (l.turn + 1) % len(l.waiting)
	if next := l.turn; l.waiting[next].Load() {
		l.waiting[next].Store(false)
		return
	}
	l.held.Clear()
}
