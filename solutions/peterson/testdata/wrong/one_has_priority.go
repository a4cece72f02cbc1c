// Burns's one-bit lock: goroutine 1 always gives way.
//
// want: starvation

package peterson

import (
	"runtime"
	"sync/atomic"
)

type Lock struct{ wants [2]atomic.Bool }

func New() *Lock { return new(Lock) }

func (l *Lock) Lock(id int) {
	l.wants[id].Store(true)
	for l.wants[1-id].Load() {
		if id == 1 {
			l.wants[1].Store(false)
			for l.wants[0].Load() {
				runtime.Gosched()
			}
			l.wants[1].Store(true)
		}
		runtime.Gosched()
	}
}

func (l *Lock) Unlock(id int) { l.wants[id].Store(false) }
