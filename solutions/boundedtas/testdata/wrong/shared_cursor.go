// With n = 3. The scan starts at a cursor that only a hand-over moves. 2 starts to spin between the
// holder's scan and its Clear; 1 wins the flag, hands over to 0, and 0 to 1. 3 entries, limit 2.
//
// want: starvation

package boundedtas

import (
	"runtime"
	"sync/atomic"
	"turnstile/harness/prim"
)

type Lock struct {
	flag    prim.Flag
	waiting []atomic.Bool
	cursor  int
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
	for k := range n {
		if j := (l.cursor + k) % n; l.waiting[j].Load() {
			l.cursor = (j + 1) % n
			l.waiting[j].Store(false)
			return
		}
	}
	l.flag.Clear()
}
