// Package signalling makes one goroutine wait for another. README.md has the task.
package signalling

// Event is something that happens once.
type Event struct {
	// Your fields go here.
}

// New returns an event that has not happened yet.
func New() *Event {
	panic("TODO: make an event")
}

// Signal says that the event has happened. It never waits.
func (e *Event) Signal() {
	panic("TODO: say that it has happened")
}

// Wait returns once Signal has been called.
func (e *Event) Wait() {
	panic("TODO: wait until it has happened")
}
