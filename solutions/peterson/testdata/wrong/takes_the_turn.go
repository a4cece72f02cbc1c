// Each takes the turn instead of giving it.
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

func New() *Lock {
	return new(Lock)
}

func (l *Lock) Lock(id int) {
	other := 1 - id
	l.wants[id].Store(true)
	l.turn.Store(int32(id))
	for l.wants[other].Load() && l.turn.Load() == int32(other) {
		runtime.Gosched()
	}
}

func (l *Lock) Unlock(id int) {
	l.wants[id].Store(false)
}
