// Dekker's algorithm, but the turn passes only if the other's flag is up, and one that gives way has it down.
//
// want: starvation

package peterson

import (
	"runtime"
	"sync/atomic"
)

type Lock struct {
	wants [2]atomic.Bool
	turn  atomic.Int32
}

func New() *Lock { return &Lock{} }

func (l *Lock) Lock(id int) {
	l.wants[id].Store(true)
	for l.wants[1-id].Load() {
		if int(l.turn.Load()) != id {
			l.wants[id].Store(false)
			for int(l.turn.Load()) != id && l.wants[1-id].Load() {
				runtime.Gosched()
			}
			l.wants[id].Store(true)
		}
	}
}

func (l *Lock) Unlock(id int) {
	if l.wants[1-id].Load() {
		l.turn.Store(int32(1 - id))
	}
	l.wants[id].Store(false)
}
