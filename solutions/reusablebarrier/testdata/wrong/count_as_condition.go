// Waiters look for a count of 0, but a fast goroutine has already raised it again.
//
// want: deadlock

package reusablebarrier

import "sync"

type Barrier struct {
	reset    *sync.Cond
	n, count int
}

func New(n int) *Barrier { return &Barrier{reset: sync.NewCond(new(sync.Mutex)), n: n} }

func (b *Barrier) Wait() {
	b.reset.L.Lock()
	defer b.reset.L.Unlock()
	if b.count++; b.count == b.n {
		b.count = 0
		b.reset.Broadcast()
	}
	for b.count != 0 {
		b.reset.Wait()
	}
}
