// The waker takes a writer off the count, so a reader can slip in before that writer has woken.
//
// want: starvation

package writersfirst

import "sync"

type Lock struct {
	mu                sync.Mutex
	canRead, canWrite sync.Cond
	readers, waiting  int
	writing           bool
}

func New() *Lock {
	l := &Lock{}
	l.canRead.L, l.canWrite.L = &l.mu, &l.mu
	return l
}

func (l *Lock) RLock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	for l.writing || l.waiting > 0 {
		l.canRead.Wait()
	}
	l.readers++
}

func (l *Lock) RUnlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.readers--
	if l.readers == 0 {
		l.wake()
	}
}

func (l *Lock) Lock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	for l.writing || l.readers > 0 {
		l.waiting++
		l.canWrite.Wait()
	}
	l.writing = true
}

func (l *Lock) Unlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.writing = false
	l.wake()
}

func (l *Lock) wake() {
	if l.waiting == 0 {
		l.canRead.Broadcast()
		return
	}
	l.waiting--
	l.canWrite.Signal()
}
