// The turn is given away before the flag is raised.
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
	l.turn.Store(int32(other))
	l.wants[id].Store(true)
	for l.wants[other].Load() && l.turn.Load() == int32(other) {
		runtime.Gosched()
	}
}

func (l *Lock) Unlock(id int) {
	l.wants[id].Store(false)
}
