// The filter lock lets nobody starve, but a slow waiter can be passed any number of times.
//
// want: starvation

package boundedtas

import (
	"runtime"
	"sync/atomic"
)

type Lock struct{ level, victim []atomic.Int32 }

func New(n int) *Lock { return &Lock{make([]atomic.Int32, n), make([]atomic.Int32, n)} }

func (l *Lock) Lock(id int) {
	for k := 1; k < len(l.level); k++ {
		l.level[id].Store(int32(k))
		l.victim[k].Store(int32(id))
		for j := range l.level {
			for j != id && l.level[j].Load() >= int32(k) && l.victim[k].Load() == int32(id) {
				runtime.Gosched()
			}
		}
	}
}

func (l *Lock) Unlock(id int) { l.level[id].Store(0) }
