// Readers and writers take turns, but a woken writer may find that another has slipped in. The count
// of phases keeps states from repeating.
//
// want: starvation

package fairreaderswriters

import "sync"

type Lock struct {
	mu                                             sync.Mutex
	changed                                        sync.Cond
	reading, waitingReaders, waitingWriters, phase int
	writing                                        bool
}

func New() *Lock {
	l := new(Lock)
	l.changed.L = &l.mu
	return l
}

func (l *Lock) RLock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if !l.writing && l.waitingWriters == 0 {
		l.reading++
		return
	}
	l.waitingReaders++
	for phase := l.phase; phase == l.phase; {
		l.changed.Wait()
	}
}

func (l *Lock) RUnlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.reading--; l.reading == 0 {
		l.changed.Broadcast()
	}
}

func (l *Lock) Lock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.waitingWriters++
	for l.writing || l.reading > 0 {
		l.changed.Wait()
	}
	l.waitingWriters--
	l.writing = true
}

func (l *Lock) Unlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.writing = false
	l.reading, l.waitingReaders = l.waitingReaders, 0
	l.phase++
	l.changed.Broadcast()
}
