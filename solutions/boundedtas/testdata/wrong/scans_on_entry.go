// The holder picks its successor as it enters, and so misses whoever comes while it is inside.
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
	next    int
}

func New(n int) *Lock { return &Lock{waiting: make([]atomic.Bool, n)} }

func (l *Lock) Lock(id int) {
	l.waiting[id].Store(true)
	for l.waiting[id].Load() && l.held.TestAndSet() {
		runtime.Gosched()
	}
	l.waiting[id].Store(false)
	l.next = (id + 1) % len(l.waiting)
	for l.next != id && !l.waiting[l.next].Load() {
		l.next = (l.next + 1) % len(l.waiting)
	}
}

func (l *Lock) Unlock(id int) {
	if l.next == id {
		l.held.Clear()
	} else {
		l.waiting[l.next].Store(false)
	}
}
