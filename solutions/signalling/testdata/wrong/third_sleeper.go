// At most two goroutines in the program may be in Wait at once.
//
// want: needless-wait

package signalling

var sleepers = make(chan struct{}, 2)

type Event struct{ c chan struct{} }

func New() *Event { return &Event{make(chan struct{})} }

func (e *Event) Signal() { close(e.c) }

func (e *Event) Wait() {
	sleepers <- struct{}{}
	<-e.c
	<-sleepers
}
