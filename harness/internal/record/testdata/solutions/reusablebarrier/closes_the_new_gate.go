// It closes the next round's channel.

package reusablebarrier

import (
	"sync"
)

type Barrier struct {
	n, count int
	mu       sync.Mutex
	gate     chan struct{}
}

func New(n int) *Barrier { return &Barrier{n: n, gate: make(chan struct{})} }
func (b *Barrier) Wait() {
	b.mu.Lock()
	gate := b.gate
	b.count++
	if b.count == b.n {
		b.count = 0
		b.gate = make(chan struct{})
		close(b.gate)
	}
	b.mu.Unlock()
	<-gate
}

// want: At line 23, \S+ closes gate#2, which is another channel
