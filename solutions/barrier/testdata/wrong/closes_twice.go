// Two goroutines can both see the final count, and both close the channel.
//
// want: panic

package barrier

import "sync/atomic"

type Barrier struct {
	n       int64
	arrived atomic.Int64
	open    chan struct{}
}

func New(n int) *Barrier { return &Barrier{n: int64(n), open: make(chan struct{})} }

func (b *Barrier) Wait() {
	b.arrived.Add(1)
	if b.arrived.Load() == b.n {
		close(b.open)
	}
	<-b.open
}
