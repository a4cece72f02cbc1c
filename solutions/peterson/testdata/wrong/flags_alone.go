// Both raise their flags, and wait for each other.
//
// want: livelock

package peterson

import (
	"runtime"
	"sync/atomic"
)

type Lock struct {
	wants [2]atomic.Bool
}

func New() *Lock { return new(Lock) }

func (l *Lock) Lock(id int) {
	l.wants[id].Store(true)
	for l.wants[1-id].Load() {
		runtime.Gosched()
	}
}

func (l *Lock) Unlock(id int) {
	l.wants[id].Store(false)
}
