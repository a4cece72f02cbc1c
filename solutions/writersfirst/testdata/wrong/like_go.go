// Writers queue at a mutex before they announce themselves, as in sync.RWMutex.
//
// want: starvation

package writersfirst

import "sync"

type Lock struct {
	queue, mu sync.Mutex
	changed   sync.Cond
	readers   int
	announced bool
}

func New() *Lock {
	l := &Lock{}
	l.changed.L = &l.mu
	return l
}

func (l *Lock) RLock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	for l.announced {
		l.changed.Wait()
	}
	l.readers++
}

func (l *Lock) RUnlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.readers--
	l.changed.Broadcast()
}

func (l *Lock) Lock() {
	l.queue.Lock()
	l.mu.Lock()
	defer l.mu.Unlock()
	l.announced = true
	for l.readers > 0 {
		l.changed.Wait()
	}
}

func (l *Lock) Unlock() {
	l.mu.Lock()
	l.announced = false
	l.changed.Broadcast()
	l.mu.Unlock()
	l.queue.Unlock()
}
