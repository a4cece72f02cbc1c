// With n = 3. Unlock hands over to the waiter that has entered least often. 2 enters a few times alone,
// and then spins while 0 and 1 pass the lock to and fro until they have caught up.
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
	entries []int
}

func New(n int) *Lock { return &Lock{waiting: make([]atomic.Bool, n), entries: make([]int, n)} }
func (l *Lock) Lock(id int) {
	l.waiting[id].Store(true)
	for l.waiting[id].Load() && l.flag.TestAndSet() {
		runtime.Gosched()
	}
	l.waiting[id].Store(false)
	l.entries[id]++
}
func (l *Lock) Unlock(id int) {
	best := -1
	for j := range l.waiting {
		if l.waiting[j].Load() && (best < 0 || l.entries[j] < l.entries[best]) {
			best = j
		}
	}
	if best < 0 {
		l.flag.Clear()
		return
	}
	l.waiting[best].Store(false)
}
