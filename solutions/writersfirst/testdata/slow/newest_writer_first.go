// Writers are served newest first, which no promise forbids.

package writersfirst

import (
	"slices"
	"sync"
)

type Lock struct {
	mu               sync.Mutex
	inside           int
	writers, readers []chan struct{}
}

func New() *Lock { return &Lock{} }

func (l *Lock) RLock()   { l.join(&l.readers) }
func (l *Lock) Lock()    { l.join(&l.writers) }
func (l *Lock) RUnlock() { l.leave(-1) }
func (l *Lock) Unlock()  { l.leave(1) }

func (l *Lock) join(queue *[]chan struct{}) {
	admitted := make(chan struct{})
	l.mu.Lock()
	*queue = append(*queue, admitted)
	l.admit()
	l.mu.Unlock()
	<-admitted
}

func (l *Lock) leave(change int) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.inside += change
	l.admit()
}

// admit keeps inside at the number of readers, or at -1 for a writer.
func (l *Lock) admit() {
	switch last := len(l.writers) - 1; {
	case last >= 0 && l.inside == 0:
		close(l.writers[last])
		l.writers, l.inside = slices.Clone(l.writers[:last]), -1
	case last < 0 && l.inside >= 0:
		for _, reader := range l.readers {
			close(reader)
		}
		l.inside, l.readers = l.inside+len(l.readers), nil
	}
}
