// Excludes properly, but serves low ids first.
//
// want: starvation

package bakery

import (
	"runtime"
	"sync/atomic"
)

type Lock struct{ wants []atomic.Bool }

func New(n int) *Lock { return &Lock{make([]atomic.Bool, n)} }

func (l *Lock) Lock(id int) {
again:
	l.wants[id].Store(true)
	for lower := range id {
		if l.wants[lower].Load() {
			l.wants[id].Store(false)
			for l.wants[lower].Load() {
				runtime.Gosched()
			}
			goto again
		}
	}
	for higher := id + 1; higher < len(l.wants); higher++ {
		for l.wants[higher].Load() {
			runtime.Gosched()
		}
	}
}

func (l *Lock) Unlock(id int) { l.wants[id].Store(false) }
