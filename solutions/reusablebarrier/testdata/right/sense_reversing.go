// A flag that flips each round takes the place of a generation number.

package reusablebarrier

import "sync"

type Barrier struct {
	changed    *sync.Cond
	n, arrived int
	sense      bool
}

func New(n int) *Barrier { return &Barrier{changed: sync.NewCond(new(sync.Mutex)), n: n} }

func (b *Barrier) Wait() {
	b.changed.L.Lock()
	defer b.changed.L.Unlock()
	mine := b.sense
	if b.arrived++; b.arrived == b.n {
		b.arrived, b.sense = 0, !mine
		b.changed.Broadcast()
	}
	for b.sense == mine {
		b.changed.Wait()
	}
}
