// Fischer's lock, which trusts a sleep to outlast any rival's store.
//
// want: safety

package spinlock

import (
	"runtime"
	"sync/atomic"
	"time"
)

type Lock struct{ owner atomic.Pointer[int] }

func New() *Lock { return new(Lock) }

func (l *Lock) Lock() {
	me := new(int)
	for {
		for l.owner.Load() != nil {
			runtime.Gosched()
		}
		l.owner.Store(me)
		time.Sleep(time.Millisecond)
		if l.owner.Load() == me {
			return
		}
	}
}

func (l *Lock) Unlock() { l.owner.Store(nil) }
