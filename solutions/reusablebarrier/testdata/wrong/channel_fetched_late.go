// The channel is fetched after the count, when it may be that of the next round.
//
// want: deadlock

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
	if b.count++; b.count == b.n {
		close(b.open)
		b.count, b.open = 0, make(chan struct{})
		b.mu.Unlock()
		return
	}
	b.mu.Unlock()
	b.mu.Lock()
	open := b.open
	b.mu.Unlock()
	<-open
}
