// All events share one semaphore.
//
// want: safety

package signalling

import "turnstile/harness/prim"

var happened = prim.NewSemaphore(0)

type Event struct{}

func New() *Event { return new(Event) }

func (e *Event) Signal() { happened.Signal() }

func (e *Event) Wait() { happened.Wait() }
