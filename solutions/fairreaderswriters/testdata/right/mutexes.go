// The turnstile solution with sync.Mutex, which lets newcomers barge but starves nobody.

package fairreaderswriters

import "sync"

type Lock struct {
	turnstile, empty sync.Mutex
	mutex            sync.Mutex
	readers          int
}

func New() *Lock { return new(Lock) }

func (l *Lock) RLock() {
	l.turnstile.Lock()
	l.mutex.Lock()
	l.readers++
	if l.readers == 1 {
		l.empty.Lock()
	}
	l.mutex.Unlock()
	l.turnstile.Unlock()
}

func (l *Lock) RUnlock() {
	l.mutex.Lock()
	l.readers--
	if l.readers == 0 {
		l.empty.Unlock()
	}
	l.mutex.Unlock()
}

func (l *Lock) Lock() {
	l.turnstile.Lock()
	l.empty.Lock()
	l.turnstile.Unlock()
}

func (l *Lock) Unlock() {
	l.empty.Unlock()
}
