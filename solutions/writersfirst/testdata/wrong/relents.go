// After a hundred writers in a row, lets a reader in.
//
// want: starvation
// needs: 101 writes in a row

package writersfirst

import "sync"

type Lock struct {
	mu                sync.Mutex
	c                 sync.Cond
	r, ww, wr, streak int
	w                 bool
}

func New() *Lock {
	l := &Lock{}
	l.c.L = &l.mu
	return l
}

func (l *Lock) RLock() {
	l.mu.Lock()
	l.wr++
	for l.w || l.ww > 0 && l.streak < 100 {
		l.c.Wait()
	}
	l.wr--
	l.r++
	l.streak = 0
	l.c.Broadcast()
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
	l.ww++
	for l.w || l.r > 0 || l.streak >= 100 && l.wr > 0 {
		l.c.Wait()
	}
	l.ww--
	l.w = true
	if l.wr > 0 {
		l.streak++
	}
	l.mu.Unlock()
}

func (l *Lock) Unlock() {
	l.mu.Lock()
	l.w = false
	l.c.Broadcast()
	l.mu.Unlock()
}
