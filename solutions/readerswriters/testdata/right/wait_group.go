// Readers are counted by a WaitGroup, which a writer waits for with the door shut.

package readerswriters

import "sync"

type Lock struct {
	door    sync.Mutex
	readers sync.WaitGroup
}

func New() *Lock { return new(Lock) }

func (l *Lock) RLock() {
	l.door.Lock()
	l.readers.Add(1)
	l.door.Unlock()
}

func (l *Lock) RUnlock() { l.readers.Done() }

func (l *Lock) Lock() {
	l.door.Lock()
	l.readers.Wait()
}

func (l *Lock) Unlock() { l.door.Unlock() }
