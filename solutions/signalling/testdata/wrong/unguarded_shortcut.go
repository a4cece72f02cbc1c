// Wait looks at the flag without the lock first.
//
// want: race

package signalling

import "sync"

type Event struct {
	mu       sync.Mutex
	changed  sync.Cond
	happened bool
}

func New() *Event {
	e := new(Event)
	e.changed.L = &e.mu
	return e
}

func (e *Event) Signal() {
	e.mu.Lock()
	e.happened = true
	e.mu.Unlock()
	e.changed.Signal()
}

func (e *Event) Wait() {
	if e.happened {
		return
	}
	e.mu.Lock()
	for !e.happened {
		e.changed.Wait()
	}
	e.mu.Unlock()
}
