// Both step back and try again, in step, for ever.
//
// want: livelock

package peterson

import (
	"sync/atomic"
	"time"
)

type Lock struct {
	wants [2]atomic.Bool
}

func New() *Lock { return new(Lock) }

func (l *Lock) Lock(id int) {
	l.wants[id].Store(true)
	for l.wants[1-id].Load() {
		l.wants[id].Store(false)
		time.Sleep(time.Millisecond)
		l.wants[id].Store(true)
	}
}

func (l *Lock) Unlock(id int) {
	l.wants[id].Store(false)
}
