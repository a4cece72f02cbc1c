// 2 writers. Phase-fair for readers; a leaving writer signals the oldest writer but hands nothing over, so
// it can be back inside before the woken one looks, for ever. The phase number keeps states from
// repeating.
//
// want: starvation

package fairreaderswriters

import (
	"sync"
)

type Lock struct {
	mu                           sync.Mutex
	canRead, canWrite            *sync.Cond
	readers, waitR, waitW, phase int
	writing                      bool
}

func New() *Lock {
	l := &Lock{}
	l.canRead, l.canWrite = sync.NewCond(&l.mu), sync.NewCond(&l.mu)
	return l
}
func (l *Lock) RLock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if !l.writing && l.waitW == 0 {
		l.readers++
		return
	}
	l.waitR++
	for mine := l.phase; mine == l.phase; {
		l.canRead.Wait()
	}
}
func (l *Lock) RUnlock() {
	l.mu.Lock()
	l.readers--
	if l.readers == 0 {
		l.canWrite.Signal()
	}
	l.mu.Unlock()
}
func (l *Lock) Lock() {
	l.mu.Lock()
	l.waitW++
	for l.writing || l.readers > 0 {
		l.canWrite.Wait()
	}
	l.waitW--
	l.writing = true
	l.mu.Unlock()
}
func (l *Lock) Unlock() {
	l.mu.Lock()
	l.writing = false
	l.readers, l.waitR = l.waitR, 0
	l.phase++
	if l.readers > 0 {
		l.canRead.Broadcast()
	} else {
		l.canWrite.Signal()
	}
	l.mu.Unlock()
}
