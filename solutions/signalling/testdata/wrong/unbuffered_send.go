// An unbuffered send makes Signal wait for Wait.
//
// want: needless-wait

package signalling

type Event struct{ done chan struct{} }

func New() *Event { return &Event{done: make(chan struct{})} }

func (e *Event) Signal() { e.done <- struct{}{} }

func (e *Event) Wait() { <-e.done }
