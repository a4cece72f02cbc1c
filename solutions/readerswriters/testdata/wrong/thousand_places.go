// A reader takes one of a thousand places, and a writer takes them all.
//
// want: needless-wait
// needs: 1,001 readers

package readerswriters

import "sync"

type Lock struct {
	mu   sync.Mutex
	c    sync.Cond
	free int
}

func New() *Lock {
	l := &Lock{free: 1000}
	l.c.L = &l.mu
	return l
}

func (l *Lock) take(n int) {
	l.mu.Lock()
	for l.free < n {
		l.c.Wait()
	}
	l.free -= n
	l.mu.Unlock()
}

func (l *Lock) give(n int) {
	l.mu.Lock()
	l.free += n
	l.c.Broadcast()
	l.mu.Unlock()
}

func (l *Lock) RLock() { l.take(1) }

func (l *Lock) RUnlock() { l.give(1) }

func (l *Lock) Lock() { l.take(1000) }

func (l *Lock) Unlock() { l.give(1000) }
