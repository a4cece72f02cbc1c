// Wait holds a package-level mutex while it sleeps, so an event that is not yet signalled holds up the
// Wait of one that is.
//
// want: needless-wait

package signalling

import (
	"sync"
)

var mu sync.Mutex

type Event struct{ done chan struct{} }

func New() *Event        { return &Event{make(chan struct{})} }
func (e *Event) Signal() { close(e.done) }
func (e *Event) Wait()   { mu.Lock(); defer mu.Unlock(); <-e.done }
