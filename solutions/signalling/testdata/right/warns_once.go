// Complains once if it is kept waiting, and then sleeps on.

package signalling

import (
	"log"
	"time"
)

type Event struct{ done chan struct{} }

func New() *Event { return &Event{make(chan struct{})} }

func (e *Event) Signal() { close(e.done) }

func (e *Event) Wait() {
	select {
	case <-e.done:
	case <-time.After(time.Second):
		log.Println("still waiting")
		<-e.done
	}
}
