// One queue, but a reader may join two or more that are inside. Three readers can keep that up for ever.
//
// want: starvation

package fairreaderswriters

import (
	"slices"
	"sync"
)

type Lock struct {
	mu     sync.Mutex
	inside int
	queue  []request
}

type request struct {
	writes   bool
	admitted chan struct{}
}

func New() *Lock { return &Lock{} }

func (l *Lock) RLock()   { l.join(false) }
func (l *Lock) Lock()    { l.join(true) }
func (l *Lock) RUnlock() { l.leave(-1) }
func (l *Lock) Unlock()  { l.leave(1) }

func (l *Lock) join(writes bool) {
	l.mu.Lock()
	if !writes && l.inside >= 2 {
		l.inside++
		l.mu.Unlock()
		return
	}
	admitted := make(chan struct{})
	l.queue = append(l.queue, request{writes, admitted})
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

func (l *Lock) admit() {
	for len(l.queue) > 0 && (l.inside == 0 || l.inside > 0 && !l.queue[0].writes) {
		if l.queue[0].writes {
			l.inside = -1
		} else {
			l.inside++
		}
		close(l.queue[0].admitted)
		l.queue = slices.Clone(l.queue[1:])
	}
}
