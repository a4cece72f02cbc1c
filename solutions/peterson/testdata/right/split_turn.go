// Kessels's variant, in which no variable has two writers.

package peterson

import (
	"runtime"
	"sync/atomic"
)

type Lock struct {
	wants [2]atomic.Bool
	turn  [2]atomic.Bool
}

func New() *Lock { return new(Lock) }

func (l *Lock) Lock(id int) {
	l.wants[id].Store(true)
	mine := l.turn[1-id].Load() != (id == 1)
	l.turn[id].Store(mine)
	for l.wants[1-id].Load() && mine == (l.turn[1-id].Load() != (id == 1)) {
		runtime.Gosched()
	}
}

func (l *Lock) Unlock(id int) {
	l.wants[id].Store(false)
}
