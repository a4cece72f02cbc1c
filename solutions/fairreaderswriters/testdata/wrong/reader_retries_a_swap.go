// A turnstile for writers, but readers count themselves in by a compare-and-swap that one can lose for ever.
//
// want: starvation

package fairreaderswriters

import (
	"runtime"
	"sync"
	"sync/atomic"

	"turnstile/harness/prim"
)

type Lock struct {
	turnstile, room *prim.Semaphore
	mu              sync.Mutex
	readers         int
	reads           atomic.Int64
}

func New() *Lock { return &Lock{turnstile: prim.NewSemaphore(1), room: prim.NewSemaphore(1)} }

func (l *Lock) RLock() {
	for n := l.reads.Load(); !l.reads.CompareAndSwap(n, n+1); n = l.reads.Load() {
		runtime.Gosched()
	}
	l.turnstile.Wait()
	l.mu.Lock()
	l.readers++
	if l.readers == 1 {
		l.room.Wait()
	}
	l.mu.Unlock()
	l.turnstile.Signal()
}

func (l *Lock) RUnlock() {
	l.mu.Lock()
	l.readers--
	if l.readers == 0 {
		l.room.Signal()
	}
	l.mu.Unlock()
}

func (l *Lock) Lock() {
	l.turnstile.Wait()
	l.room.Wait()
	l.turnstile.Signal()
}

func (l *Lock) Unlock() { l.room.Signal() }
