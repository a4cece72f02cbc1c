// The lightswitch with sync.Mutex, which the last reader unlocks though the first locked it.

package readerswriters

import "sync"

type Lock struct {
	empty   sync.Mutex
	mutex   sync.Mutex
	readers int
}

func New() *Lock { return new(Lock) }

func (l *Lock) RLock() {
	l.mutex.Lock()
	l.readers++
	if l.readers == 1 {
		l.empty.Lock()
	}
	l.mutex.Unlock()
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
	l.empty.Lock()
}

func (l *Lock) Unlock() {
	l.empty.Unlock()
}
