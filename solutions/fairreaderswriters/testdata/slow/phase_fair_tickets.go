// Brandenburg and Anderson's phase-fair lock under a condition: tickets for writers, phases for readers.

package fairreaderswriters

import "sync"

type Lock struct {
	mu                                     sync.Mutex
	changed                                sync.Cond
	readsIn, readsOut, writesIn, writesOut int
	present                                bool
}

func New() *Lock {
	l := &Lock{}
	l.changed.L = &l.mu
	return l
}

func (l *Lock) RLock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.readsIn++
	for phase, blocked := l.writesOut, l.present; blocked && phase == l.writesOut; {
		l.changed.Wait()
	}
}

func (l *Lock) RUnlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.readsOut++
	l.changed.Broadcast()
}

func (l *Lock) Lock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	ticket := l.writesIn
	l.writesIn++
	for l.writesOut != ticket {
		l.changed.Wait()
	}
	l.present = true
	for ahead := l.readsIn; l.readsOut != ahead; {
		l.changed.Wait()
	}
}

func (l *Lock) Unlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.present = false
	l.writesOut++
	l.changed.Broadcast()
}
