// Unlock clears the flag and takes it again to hand it over. A rival can snatch it in between.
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

func New(n int) *Lock { return &Lock{waiting: make([]atomic.Bool, n)} }

func (l *Lock) Lock(id int) {
	l.waiting[id].Store(true)
	for l.waiting[id].Load() && l.held.TestAndSet() {
		runtime.Gosched()
	}
	l.waiting[id].Store(false)
}

func (l *Lock) Unlock(id int) {
	l.held.Clear()
	if l.held.TestAndSet() {
		return
	}
	for k := 1; k < len(l.waiting); k++ {
		if j := (id + k) % len(l.waiting); l.waiting[j].Load() {
			l.waiting[j].Store(false)
			return
		}
	}
	l.held.Clear()
}
