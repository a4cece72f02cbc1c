// Once a reader of the batch has left, newcomers wait for the rest of it, although no writer is about.
//
// want: needless-wait

package readerswriters

import "sync"

type Lock struct {
	mu                sync.Mutex
	changed           sync.Cond
	readers           int
	writing, draining bool
}

func New() *Lock {
	l := &Lock{}
	l.changed.L = &l.mu
	return l
}

func (l *Lock) RLock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	for l.writing || l.draining {
		l.changed.Wait()
	}
	l.readers++
}

func (l *Lock) RUnlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.readers--
	l.draining = l.readers > 0
	l.changed.Broadcast()
}

func (l *Lock) Lock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	for l.writing || l.readers > 0 {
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
