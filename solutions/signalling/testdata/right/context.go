// Cancelling a context.

package signalling

import "context"

type Event struct {
	ctx    context.Context
	cancel context.CancelFunc
}

func New() *Event {
	ctx, cancel := context.WithCancel(context.Background())
	return &Event{ctx, cancel}
}

func (e *Event) Signal() { e.cancel() }

func (e *Event) Wait() { <-e.ctx.Done() }
