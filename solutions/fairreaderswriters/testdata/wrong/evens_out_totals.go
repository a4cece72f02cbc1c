// The side that has entered less often goes first, so after many writes a writer waits for as many reads.
//
// want: starvation
// needs: 50 writes first

package fairreaderswriters

import "sync"

type Lock struct {
	mu               sync.Mutex
	inside, lead     int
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

// admit keeps inside at the number of readers, or at -1 for a writer, and lead at writes less reads.
func (l *Lock) admit() {
	for l.inside >= 0 && len(l.readers) > 0 && (len(l.writers) == 0 || l.lead > 0) {
		close(l.readers[0])
		l.readers, l.inside, l.lead = l.readers[1:], l.inside+1, l.lead-1
	}
	if l.inside == 0 && len(l.writers) > 0 {
		close(l.writers[0])
		l.writers, l.inside, l.lead = l.writers[1:], -1, l.lead+1
	}
}
