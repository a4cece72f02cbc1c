// Readers and writers take turns: a writer that leaves admits all the waiting readers.

package fairreaderswriters

import "sync"

type Lock struct {
	mu                             sync.Mutex
	waitingReaders, waitingWriters []chan struct{}
	readers                        int
	writing                        bool
}

func New() *Lock { return new(Lock) }

func (l *Lock) RLock() {
	turn := make(chan struct{})
	l.update(func() { l.waitingReaders = append(l.waitingReaders, turn) })
	<-turn
}

func (l *Lock) RUnlock() { l.update(func() { l.readers-- }) }

func (l *Lock) Lock() {
	turn := make(chan struct{})
	l.update(func() { l.waitingWriters = append(l.waitingWriters, turn) })
	<-turn
}

func (l *Lock) Unlock() { l.update(func() { l.writing = false }) }

func (l *Lock) update(change func()) {
	l.mu.Lock()
	defer l.mu.Unlock()
	wasWriting := l.writing
	change()
	switch {
	case l.writing:
	case len(l.waitingWriters) == 0, wasWriting && len(l.waitingReaders) > 0:
		for _, turn := range l.waitingReaders {
			l.readers++
			close(turn)
		}
		l.waitingReaders = nil
	case l.readers == 0:
		l.writing = true
		close(l.waitingWriters[0])
		l.waitingWriters = l.waitingWriters[1:]
	}
}
