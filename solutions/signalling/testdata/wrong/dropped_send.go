// A send that gives up if nobody is receiving yet.
//
// want: deadlock

package signalling

type Event struct{ done chan struct{} }

func New() *Event { return &Event{done: make(chan struct{})} }

func (e *Event) Signal() {
	select {
	case e.done <- struct{}{}:
	default:
	}
}

func (e *Event) Wait() { <-e.done }
