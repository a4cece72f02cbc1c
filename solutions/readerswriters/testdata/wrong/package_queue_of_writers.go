// Writers queue at a mutex of the package, so one that waits holds up the writers of every other lock.
//
// want: needless-wait

package readerswriters

import "sync"

var queue sync.Mutex

type Lock struct {
	mu, room sync.Mutex
	readers  int
}

func New() *Lock { return &Lock{} }

func (l *Lock) RLock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.readers++
	if l.readers == 1 {
		l.room.Lock()
	}
}

func (l *Lock) RUnlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.readers--
	if l.readers == 0 {
		l.room.Unlock()
	}
}

func (l *Lock) Lock() {
	queue.Lock()
	defer queue.Unlock()
	l.room.Lock()
}

func (l *Lock) Unlock() { l.room.Unlock() }
