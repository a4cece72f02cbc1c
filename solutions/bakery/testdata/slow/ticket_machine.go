// A ticket machine, guarded by the filter lock, which takes n² steps.

package bakery

import (
	"runtime"
	"sync/atomic"
)

type Lock struct {
	level, victim []atomic.Int32
	next          int64
	serving       atomic.Int64
}

func New(n int) *Lock { return &Lock{level: make([]atomic.Int32, n), victim: make([]atomic.Int32, n)} }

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
	ticket := l.next
	l.next++
	l.level[id].Store(0)
	for l.serving.Load() != ticket {
		runtime.Gosched()
	}
}

func (l *Lock) Unlock(id int) { l.serving.Store(l.serving.Load() + 1) }
