// A writer polls until the readers have gone.
//
// want: busy-wait

package readerswriters

import (
	"runtime"
	"sync"
	"sync/atomic"
)

type Lock struct {
	door    sync.Mutex
	readers atomic.Int64
}

func New() *Lock { return new(Lock) }

func (l *Lock) RLock() {
	l.door.Lock()
	l.readers.Add(1)
	l.door.Unlock()
}

func (l *Lock) RUnlock() { l.readers.Add(-1) }

func (l *Lock) Lock() {
	l.door.Lock()
	for l.readers.Load() > 0 {
		runtime.Gosched()
	}
}

func (l *Lock) Unlock() { l.door.Unlock() }
