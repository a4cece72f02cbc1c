// Looks at the next eight ids only.
//
// want: starvation
// needs: a large n

package boundedtas

import (
	"runtime"
	"sync/atomic"

	"turnstile/harness/prim"
)

type Lock struct {
	flag    prim.Flag
	waiting []atomic.Bool
}

func New(n int) *Lock { return &Lock{waiting: make([]atomic.Bool, n)} }

func (l *Lock) Lock(id int) {
	l.waiting[id].Store(true)
	for l.waiting[id].Load() && l.flag.TestAndSet() {
		runtime.Gosched()
	}
	l.waiting[id].Store(false)
}

func (l *Lock) Unlock(id int) {
	n := len(l.waiting)
	for k := 1; k < min(n, 9); k++ {
		if j := (id + k) % n; l.waiting[j].Load() {
			l.waiting[j].Store(false)
			return
		}
	}
	l.flag.Clear()
}
