// Closing a channel wakes the waiter, now or later.

package signalling

type Event struct{ done chan struct{} }

func New() *Event { return &Event{done: make(chan struct{})} }

func (e *Event) Signal() { close(e.done) }

func (e *Event) Wait() { <-e.done }
