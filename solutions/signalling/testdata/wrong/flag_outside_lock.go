// The flag is atomic, so Signal sees no need for the mutex, and can fall between the test and the
// sleep.
//
// want: deadlock

package signalling

import (
	"sync"
	"sync/atomic"
)

type Event struct {
	done    atomic.Bool
	changed *sync.Cond
}

func New() *Event { return &Event{changed: sync.NewCond(new(sync.Mutex))} }

func (e *Event) Signal() {
	e.done.Store(true)
	e.changed.Broadcast()
}

func (e *Event) Wait() {
	e.changed.L.Lock()
	defer e.changed.L.Unlock()
	for !e.done.Load() {
		e.changed.Wait()
	}
}
