// Each goroutine sleeps until a growing generation number has moved on.

package reusablebarrier

import "sync"

type Barrier struct {
	mu                   sync.Mutex
	moved                *sync.Cond
	n, count, generation int
}

func New(n int) *Barrier {
	b := &Barrier{n: n}
	b.moved = sync.NewCond(&b.mu)
	return b
}

func (b *Barrier) Wait() {
	b.mu.Lock()
	defer b.mu.Unlock()
	mine := b.generation
	if b.count++; b.count == b.n {
		b.count = 0
		b.generation++
		b.moved.Broadcast()
	}
	for mine == b.generation {
		b.moved.Wait()
	}
}
