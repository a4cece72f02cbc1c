// Lamport's fast lock excludes and never sticks, but one goroutine can lose for ever.
//
// want: starvation

package peterson

import (
	"runtime"
	"sync/atomic"
)

type Lock struct {
	b    [2]atomic.Bool
	x, y atomic.Int32
}

func New() *Lock { return &Lock{} }

func (l *Lock) Lock(id int) {
	me := int32(id + 1)
	for {
		l.b[id].Store(true)
		l.x.Store(me)
		if l.y.Load() == 0 {
			l.y.Store(me)
			if l.x.Load() == me {
				return
			}
			l.b[id].Store(false)
			for l.b[1-id].Load() {
				runtime.Gosched()
			}
			if l.y.Load() == me {
				return
			}
		}
		l.b[id].Store(false)
		for l.y.Load() != 0 {
			runtime.Gosched()
		}
	}
}

func (l *Lock) Unlock(id int) {
	l.y.Store(0)
	l.b[id].Store(false)
}
