// Signal has a value receiver, and so sets a copy's flag.

package signalling

import "sync"

type Event struct {
	mu   sync.Mutex
	done bool
}

func New() *Event { return &Event{} }
func (e Event) Signal() {
	e.done = true
}
func (e *Event) Wait() {
	for !e.done {
	}
}

// want: Hint: Signal has a value receiver at line 13.*`e.done` is lost
