// A turn alone. A goroutine cannot go in twice in a row.
//
// want: livelock

package peterson

import (
	"runtime"
	"sync/atomic"
)

type Lock struct {
	turn atomic.Int32
}

func New() *Lock { return new(Lock) }

func (l *Lock) Lock(id int) {
	for l.turn.Load() != int32(id) {
		runtime.Gosched()
	}
}

func (l *Lock) Unlock(id int) {
	l.turn.Store(int32(1 - id))
}
