// New reuses the channel of an event whose Signal has been called, although its Wait may not have
// been.
//
// want: safety

package signalling

import "sync"

var (
	mu    sync.Mutex
	spare []chan struct{}
)

type Event struct{ c chan struct{} }

func New() *Event {
	mu.Lock()
	defer mu.Unlock()
	if len(spare) == 0 {
		return &Event{make(chan struct{}, 2)}
	}
	c := spare[0]
	spare = spare[1:]
	return &Event{c}
}

func (e *Event) Signal() {
	e.c <- struct{}{}
	mu.Lock()
	spare = append(spare, e.c)
	mu.Unlock()
}

func (e *Event) Wait() { <-e.c }
