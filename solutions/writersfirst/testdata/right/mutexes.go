// Two lightswitches from sync.Mutex, with a lobby that lets one reader at a time to the door.

package writersfirst

import "sync"

type Lock struct {
	lobby, door, empty, readerCount, writerCount sync.Mutex
	readers, writers                             int
}

func New() *Lock { return new(Lock) }

func (l *Lock) RLock() {
	l.lobby.Lock()
	defer l.lobby.Unlock()
	l.door.Lock()
	defer l.door.Unlock()
	l.readerCount.Lock()
	defer l.readerCount.Unlock()
	if l.readers++; l.readers == 1 {
		l.empty.Lock()
	}
}

func (l *Lock) RUnlock() {
	l.readerCount.Lock()
	defer l.readerCount.Unlock()
	if l.readers--; l.readers == 0 {
		l.empty.Unlock()
	}
}

func (l *Lock) Lock() {
	l.writerCount.Lock()
	if l.writers++; l.writers == 1 {
		l.door.Lock()
	}
	l.writerCount.Unlock()
	l.empty.Lock()
}

func (l *Lock) Unlock() {
	l.empty.Unlock()
	l.writerCount.Lock()
	defer l.writerCount.Unlock()
	if l.writers--; l.writers == 0 {
		l.door.Unlock()
	}
}
