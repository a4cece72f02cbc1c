// Wait hopes that a second is long enough.
//
// want: safety

package signalling

import "time"

type Event struct{}

func New() *Event { return new(Event) }

func (e *Event) Signal() {}

func (e *Event) Wait() { time.Sleep(time.Second) }
