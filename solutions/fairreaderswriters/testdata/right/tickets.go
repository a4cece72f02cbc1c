// Everybody draws a ticket, and the numbers grow for ever.

package fairreaderswriters

import "sync"

type Lock struct {
	mu                     sync.Mutex
	changed                *sync.Cond
	next, serving, readers int
}

func New() *Lock {
	l := new(Lock)
	l.changed = sync.NewCond(&l.mu)
	return l
}

func (l *Lock) RLock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	ticket := l.next
	l.next++
	for l.serving != ticket {
		l.changed.Wait()
	}
	l.readers++
	l.serving++
	l.changed.Broadcast()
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
	ticket := l.next
	l.next++
	for l.serving != ticket || l.readers > 0 {
		l.changed.Wait()
	}
}

func (l *Lock) Unlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.serving++
	l.changed.Broadcast()
}
