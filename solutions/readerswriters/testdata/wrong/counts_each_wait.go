// A writer counts itself as waiting each time that it goes to sleep, and counts itself out only once.
//
// want: deadlock

package readerswriters

import "sync"

type Lock struct {
	mu               sync.Mutex
	changed          sync.Cond
	readers, waiting int
	writing          bool
}

func New() *Lock {
	l := &Lock{}
	l.changed.L = &l.mu
	return l
}

func (l *Lock) RLock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	for l.writing || l.waiting > 0 {
		l.changed.Wait()
	}
	l.readers++
}

func (l *Lock) RUnlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.readers--
	if l.readers == 0 {
		l.changed.Broadcast()
	}
}

func (l *Lock) Lock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	for l.writing || l.readers > 0 {
		l.waiting++
		l.changed.Wait()
	}
	l.waiting = max(0, l.waiting-1)
	l.writing = true
}

func (l *Lock) Unlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.writing = false
	l.changed.Broadcast()
}
