// The lock sweeps up and down the ids like a lift, and passes the middle floors twice on its way back.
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
	step    int
}

func New(n int) *Lock { return &Lock{waiting: make([]atomic.Bool, n), step: 1} }

func (l *Lock) Lock(id int) {
	l.waiting[id].Store(true)
	for l.waiting[id].Load() && l.held.TestAndSet() {
		runtime.Gosched()
	}
	l.waiting[id].Store(false)
}

func (l *Lock) Unlock(id int) {
	for range 2 {
		for j := id + l.step; 0 <= j && j < len(l.waiting); j += l.step {
			if l.waiting[j].Load() {
				l.waiting[j].Store(false)
				return
			}
		}
		l.step = -l.step
	}
	l.held.Clear()
}
