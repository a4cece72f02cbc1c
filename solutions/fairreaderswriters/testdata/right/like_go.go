// Go's own design: a writer makes the count of readers negative, and waits for those that it found.

package fairreaderswriters

import (
	"sync"
	"sync/atomic"

	"turnstile/harness/prim"
)

const writer = 1 << 30

type Lock struct {
	writers            sync.Mutex
	readers, departing atomic.Int32
	mayRead, mayWrite  *prim.Semaphore
}

func New() *Lock { return &Lock{mayRead: prim.NewSemaphore(0), mayWrite: prim.NewSemaphore(0)} }

func (l *Lock) RLock() {
	if l.readers.Add(1) < 0 {
		l.mayRead.Wait()
	}
}

func (l *Lock) RUnlock() {
	if l.readers.Add(-1) < 0 && l.departing.Add(-1) == 0 {
		l.mayWrite.Signal()
	}
}

func (l *Lock) Lock() {
	l.writers.Lock()
	if found := l.readers.Add(-writer) + writer; found > 0 && l.departing.Add(found) != 0 {
		l.mayWrite.Wait()
	}
}

func (l *Lock) Unlock() {
	l.mayRead.SignalN(int(l.readers.Add(writer)))
	l.writers.Unlock()
}
