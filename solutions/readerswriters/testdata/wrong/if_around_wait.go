// Those who are woken do not look again.
//
// want: safety

package readerswriters

import "sync"

type Lock struct {
	mu      sync.Mutex
	changed *sync.Cond
	readers int
	writing bool
}

func New() *Lock {
	l := new(Lock)
	l.changed = sync.NewCond(&l.mu)
	return l
}

func (l *Lock) RLock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.writing {
		l.changed.Wait()
	}
	l.readers++
}

func (l *Lock) RUnlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.readers--; l.readers == 0 {
		l.changed.Broadcast()
	}
}

func (l *Lock) Lock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.writing || l.readers > 0 {
		l.changed.Wait()
	}
	l.writing = true
}

func (l *Lock) Unlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.writing = false
	l.changed.Broadcast()
}
