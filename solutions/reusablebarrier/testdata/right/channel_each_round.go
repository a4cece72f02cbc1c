// The last to arrive closes the channel of this round, and makes the next.

package reusablebarrier

import "sync"

type Barrier struct {
	mu       sync.Mutex
	n, count int
	open     chan struct{}
}

func New(n int) *Barrier { return &Barrier{n: n, open: make(chan struct{})} }

func (b *Barrier) Wait() {
	b.mu.Lock()
	open := b.open
	if b.count++; b.count == b.n {
		b.count, b.open = 0, make(chan struct{})
		close(open)
	}
	b.mu.Unlock()
	<-open
}
