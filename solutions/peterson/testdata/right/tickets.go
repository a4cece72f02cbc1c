// The bakery algorithm for two, whose numbers can grow for ever.

package peterson

import (
	"runtime"
	"sync/atomic"
)

type Lock struct {
	choosing [2]atomic.Bool
	number   [2]atomic.Int64
}

func New() *Lock { return new(Lock) }

func (l *Lock) Lock(id int) {
	l.choosing[id].Store(true)
	mine := l.number[1-id].Load() + 1
	l.number[id].Store(mine)
	l.choosing[id].Store(false)
	for l.choosing[1-id].Load() {
		runtime.Gosched()
	}
	for {
		theirs := l.number[1-id].Load()
		if theirs == 0 || theirs > mine || theirs == mine && id == 0 {
			return
		}
		runtime.Gosched()
	}
}

func (l *Lock) Unlock(id int) {
	l.number[id].Store(0)
}
