// As the last wakes the sleepers, a fast one appends to the same array for the next round.
//
// want: race, safety

package reusablebarrier

import "sync"

type Barrier struct {
	mu       sync.Mutex
	n        int
	sleepers []chan struct{}
}

func New(n int) *Barrier { return &Barrier{n: n} }

func (b *Barrier) Wait() {
	mine := make(chan struct{}, 1)
	var all []chan struct{}
	b.mu.Lock()
	b.sleepers = append(b.sleepers, mine)
	if len(b.sleepers) == b.n {
		all, b.sleepers = b.sleepers, b.sleepers[:0]
	}
	b.mu.Unlock()
	for i := len(all) - 1; i >= 0; i-- {
		all[i] <- struct{}{}
	}
	<-mine
}
