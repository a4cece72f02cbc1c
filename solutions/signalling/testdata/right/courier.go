// A goroutine makes the unbuffered send, and ends when Wait receives.

package signalling

type Event struct{ done chan struct{} }

func New() *Event { return &Event{done: make(chan struct{})} }

func (e *Event) Signal() { go func() { e.done <- struct{}{} }() }

func (e *Event) Wait() { <-e.done }
