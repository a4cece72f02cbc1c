// Waiting writers are taken in batches, and the readers get a turn between two batches.
//
// want: starvation

package writersfirst

import "sync"

type Lock struct {
	mu                      sync.Mutex
	inside                  int
	batch, writers, readers []chan struct{}
}

func New() *Lock { return &Lock{} }

func (l *Lock) RLock() { l.join(&l.readers) }
func (l *Lock) Lock()  { l.join(&l.writers) }

func (l *Lock) RUnlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.inside--
	l.admit()
}

func (l *Lock) Unlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.inside = 0
	if l.batch != nil && len(l.batch) == 0 {
		l.batch = nil
		l.admitReaders()
	}
	l.admit()
}

func (l *Lock) join(queue *[]chan struct{}) {
	admitted := make(chan struct{})
	l.mu.Lock()
	*queue = append(*queue, admitted)
	l.admit()
	l.mu.Unlock()
	<-admitted
}

func (l *Lock) admitReaders() {
	for _, reader := range l.readers {
		close(reader)
	}
	l.inside, l.readers = l.inside+len(l.readers), nil
}

func (l *Lock) admit() {
	switch {
	case l.inside >= 0 && len(l.batch)+len(l.writers) == 0:
		l.admitReaders()
	case l.inside != 0:
	case len(l.batch) > 0:
		close(l.batch[0])
		l.batch, l.inside = l.batch[1:], -1
	default:
		close(l.writers[0])
		if len(l.writers) > 1 {
			l.batch = l.writers[1:]
		}
		l.writers, l.inside = nil, -1
	}
}
