// The lock goes to the waiter whose last entry is the oldest, so nobody passes the same waiter twice.

package boundedtas

import (
	"runtime"
	"slices"
	"sync/atomic"

	"turnstile/harness/prim"
)

type Lock struct {
	held    prim.Flag
	waiting []atomic.Bool
	queue   []int
}

func New(n int) *Lock {
	l := &Lock{waiting: make([]atomic.Bool, n)}
	for id := range n {
		l.queue = append(l.queue, id)
	}
	return l
}

func (l *Lock) Lock(id int) {
	l.waiting[id].Store(true)
	for l.waiting[id].Load() && l.held.TestAndSet() {
		runtime.Gosched()
	}
	l.waiting[id].Store(false)
}

func (l *Lock) Unlock(id int) {
	at := slices.Index(l.queue, id)
	copy(l.queue[at:], l.queue[at+1:])
	l.queue[len(l.queue)-1] = id
	for _, j := range l.queue {
		if l.waiting[j].Load() {
			l.waiting[j].Store(false)
			return
		}
	}
	l.held.Clear()
}
