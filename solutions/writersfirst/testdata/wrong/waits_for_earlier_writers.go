// A reader waits only for the writers that it found when it came.
//
// want: starvation

package writersfirst

import "sync"

type Lock struct {
	mu              sync.Mutex
	c               sync.Cond
	r, begun, ended int
	w               bool
}

func New() *Lock {
	l := &Lock{}
	l.c.L = &l.mu
	return l
}

func (l *Lock) RLock() {
	l.mu.Lock()
	for goal := l.begun; l.w || l.ended < goal; {
		l.c.Wait()
	}
	l.r++
	l.mu.Unlock()
}

func (l *Lock) RUnlock() {
	l.mu.Lock()
	l.r--
	l.c.Broadcast()
	l.mu.Unlock()
}

func (l *Lock) Lock() {
	l.mu.Lock()
	l.begun++
	for l.w || l.r > 0 {
		l.c.Wait()
	}
	l.w = true
	l.mu.Unlock()
}

func (l *Lock) Unlock() {
	l.mu.Lock()
	l.w = false
	l.ended++
	l.c.Broadcast()
	l.mu.Unlock()
}
