// Wait skips the receive when the signal is there already, and a channel's length orders nothing. The
// two counters are unrelated, so they order nothing either.
//
// want: race

package signalling

import (
	"sync/atomic"
)

type Event struct {
	fired          chan bool
	signals, waits atomic.Int32
}                        // the counters are for debugging
func New() *Event        { return &Event{fired: make(chan bool, 1)} }
func (e *Event) Signal() { e.signals.Add(1); e.fired <- true }
func (e *Event) Wait() {
	if len(e.fired) == 0 {
		<-e.fired
	}
	e.waits.Add(1)
}
