// A mutex that starts locked, and is unlocked by another goroutine.

package signalling

import "sync"

type Event struct{ mu sync.Mutex }

func New() *Event {
	e := new(Event)
	e.mu.Lock()
	return e
}

func (e *Event) Signal() { e.mu.Unlock() }

func (e *Event) Wait() { e.mu.Lock() }
