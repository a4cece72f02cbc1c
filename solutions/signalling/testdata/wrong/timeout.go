// Wait gives up after an hour.
//
// want: safety

package signalling

import "time"

type Event struct{ done chan struct{} }

func New() *Event { return &Event{done: make(chan struct{})} }

func (e *Event) Signal() { close(e.done) }

func (e *Event) Wait() {
	select {
	case <-e.done:
	case <-time.After(time.Hour):
	}
}
