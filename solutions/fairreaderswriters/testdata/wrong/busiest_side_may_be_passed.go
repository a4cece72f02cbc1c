// One queue, but while writes outnumber reads a reader may slip in between a writer's waking and its entry.
//
// want: starvation
// needs: 50 writes first

package fairreaderswriters

import (
	"slices"
	"sync"
)

type Lock struct {
	mu           sync.Mutex
	changed      sync.Cond
	inside, lead int
	queue        []*bool
}

func New() *Lock {
	l := &Lock{}
	l.changed.L = &l.mu
	return l
}

func (l *Lock) await(free func() bool) {
	me := new(bool)
	l.queue = append(l.queue, me)
	for l.queue[0] != me || !free() {
		l.changed.Wait()
	}
	l.queue = slices.Clone(l.queue[1:])
	l.changed.Broadcast()
}

func (l *Lock) RLock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.inside != 0 || l.lead <= 0 {
		l.await(func() bool { return l.inside >= 0 })
	}
	l.inside++
	l.lead--
}

func (l *Lock) RUnlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.inside--
	l.changed.Broadcast()
}

func (l *Lock) Lock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.await(func() bool { return l.inside == 0 })
	l.inside = -1
	l.lead++
}

func (l *Lock) Unlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.inside = 0
	l.changed.Broadcast()
}
