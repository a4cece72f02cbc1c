// Dekker's algorithm with the turn always goroutine 0's.
//
// want: livelock, starvation

package peterson

import (
	"runtime"
	"sync/atomic"
)

type Lock struct {
	wants [2]atomic.Bool
	turn  atomic.Int32
}

func New() *Lock { return new(Lock) }

func (l *Lock) Lock(id int) {
	l.wants[id].Store(true)
	for l.wants[1-id].Load() {
		if l.turn.Load() != int32(id) {
			l.wants[id].Store(false)
			for l.turn.Load() != int32(id) {
				runtime.Gosched()
			}
			l.wants[id].Store(true)
		}
		runtime.Gosched()
	}
}

func (l *Lock) Unlock(id int) {
	l.wants[id].Store(false)
}
