// Wait polls a flag.
//
// want: busy-wait

package signalling

import (
	"sync/atomic"
	"time"
)

type Event struct{ happened atomic.Bool }

func New() *Event { return new(Event) }

func (e *Event) Signal() { e.happened.Store(true) }

func (e *Event) Wait() {
	for !e.happened.Load() {
		time.Sleep(time.Millisecond)
	}
}
