// Hyman's algorithm, which was published in 1966 as a simpler Dekker.
//
// want: safety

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
	for l.turn.Load() != int32(id) {
		for l.wants[1-id].Load() {
			runtime.Gosched()
		}
		l.turn.Store(int32(id))
	}
}

func (l *Lock) Unlock(id int) { l.wants[id].Store(false) }
