// One queue, but a reader may join four or more that are inside.
//
// want: starvation
// needs: 5 rival readers

package fairreaderswriters

import (
	"sync"
)

type Lock struct {
	mu               sync.Mutex
	c                *sync.Cond
	n, next, serving int
}

func New() *Lock {
	l := &Lock{}
	l.c = sync.NewCond(&l.mu)
	return l
}

func (l *Lock) RLock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.n >= 4 {
		l.n++
		return
	}
	t := l.next
	l.next++
	for l.serving != t || l.n < 0 {
		l.c.Wait()
	}
	l.serving++
	l.n++
	l.c.Broadcast()
}

func (l *Lock) RUnlock() {
	l.mu.Lock()
	l.n--
	l.c.Broadcast()
	l.mu.Unlock()
}

func (l *Lock) Lock() {
	l.mu.Lock()
	t := l.next
	l.next++
	for l.serving != t || l.n != 0 {
		l.c.Wait()
	}
	l.serving++
	l.n = -1
	l.mu.Unlock()
}

func (l *Lock) Unlock() {
	l.mu.Lock()
	l.n = 0
	l.c.Broadcast()
	l.mu.Unlock()
}
