// A condition variable forgets a signal that nobody was waiting for.
//
// want: deadlock

package signalling

import "sync"

type Event struct {
	mu      sync.Mutex
	changed sync.Cond
}

func New() *Event {
	e := new(Event)
	e.changed.L = &e.mu
	return e
}

func (e *Event) Signal() {
	e.mu.Lock()
	e.changed.Signal()
	e.mu.Unlock()
}

func (e *Event) Wait() {
	e.mu.Lock()
	e.changed.Wait()
	e.mu.Unlock()
}
