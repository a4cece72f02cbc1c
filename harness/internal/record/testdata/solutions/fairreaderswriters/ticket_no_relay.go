// A reader moves the ticket on, and wakes nobody.

package fairreaderswriters

import "sync"

type Lock struct {
	mu                     sync.Mutex
	c                      *sync.Cond
	next, serving, readers int
}

func New() *Lock {
	l := &Lock{}
	l.c = sync.NewCond(&l.mu)
	return l
}

func (l *Lock) queue() {
	mine := l.next
	l.next++
	for mine != l.serving {
		l.c.Wait()
	}
}

func (l *Lock) RLock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.queue()
	l.readers++
	l.serving++
}

func (l *Lock) RUnlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.readers--
	l.c.Broadcast()
}

func (l *Lock) Lock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.queue()
	for l.readers > 0 {
		l.c.Wait()
	}
}

func (l *Lock) Unlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.serving++
	l.c.Broadcast()
}

// want: sees mine=\d serving=\d
// want: changed serving to \d at line 32, and woke nobody
