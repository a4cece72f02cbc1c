// All events share one condition, but nobody can tell: every waiter is woken and tests its own flag.

package signalling

import "sync"

var (
	mu      sync.Mutex
	changed = sync.NewCond(&mu)
)

type Event struct{ signalled bool }

func New() *Event { return &Event{} }

func (e *Event) Signal() {
	mu.Lock()
	e.signalled = true
	changed.Broadcast()
	mu.Unlock()
}

func (e *Event) Wait() {
	mu.Lock()
	for !e.signalled {
		changed.Wait()
	}
	mu.Unlock()
}
