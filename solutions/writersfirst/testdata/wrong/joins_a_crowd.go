// A reader joins two or more that are inside, without a look at the writers.
//
// want: starvation

package writersfirst

import "sync"

type Lock struct {
	mu               sync.Mutex
	changed          sync.Cond
	readers, writers int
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
	for l.writers > 0 && l.readers < 2 {
		l.changed.Wait()
	}
	l.readers++
}

func (l *Lock) RUnlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.readers--
	l.changed.Broadcast()
}

func (l *Lock) Lock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.writers++
	for l.writing || l.readers > 0 {
		l.changed.Wait()
	}
	l.writing = true
}

func (l *Lock) Unlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.writers--
	l.writing = false
	l.changed.Broadcast()
}
