// The scan looks at no more than 255 ids.
//
// want: starvation
// needs: n above 256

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
	for k := uint8(1); k != 0 && int(k) < len(l.waiting); k++ {
		if j := (id + int(k)) % len(l.waiting); l.waiting[j].Load() {
			l.waiting[j].Store(false)
			return
		}
	}
	l.held.Clear()
}
