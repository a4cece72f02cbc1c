// All events share one condition, so Signal may wake the waiter of another event and not its own.
//
// want: needless-wait, deadlock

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
	changed.Signal()
	mu.Unlock()
}

func (e *Event) Wait() {
	mu.Lock()
	for !e.signalled {
		changed.Wait()
	}
	mu.Unlock()
}
