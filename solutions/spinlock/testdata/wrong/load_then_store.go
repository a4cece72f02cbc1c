// Two goroutines can both see the lock free before either marks it.
//
// want: safety

package spinlock

import (
	"runtime"
	"sync/atomic"
)

type Lock struct {
	held atomic.Bool
}

func New() *Lock { return new(Lock) }

func (l *Lock) Lock() {
	for l.held.Load() {
		runtime.Gosched()
	}
	l.held.Store(true)
}

func (l *Lock) Unlock() {
	l.held.Store(false)
}
