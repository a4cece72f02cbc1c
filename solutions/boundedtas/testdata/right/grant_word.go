// The holder names the next one in a single word.

package boundedtas

import (
	"runtime"
	"sync/atomic"

	"turnstile/harness/prim"
)

type Lock struct {
	held    prim.Flag
	waiting []atomic.Bool
	grant   atomic.Int32
}

func New(n int) *Lock { return &Lock{waiting: make([]atomic.Bool, n)} }

func (l *Lock) Lock(id int) {
	l.waiting[id].Store(true)
	for int(l.grant.Load()) != id+1 && l.held.TestAndSet() {
		runtime.Gosched()
	}
	l.grant.Store(0)
	l.waiting[id].Store(false)
}

func (l *Lock) Unlock(id int) {
	for k := 1; k < len(l.waiting); k++ {
		if j := (id + k) % len(l.waiting); l.waiting[j].Load() {
			l.grant.Store(int32(j + 1))
			return
		}
	}
	l.held.Clear()
}
