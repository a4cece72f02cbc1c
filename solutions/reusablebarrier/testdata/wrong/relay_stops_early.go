// The last to arrive wakes one sleeper, which should wake the next. It does so only if nobody has
// come round again, so the rest of its round is left asleep.
//
// want: deadlock

package reusablebarrier

import "sync"

type Barrier struct {
	mu                sync.Mutex
	changed           *sync.Cond
	n, arrived, round int
}

func New(n int) *Barrier {
	b := &Barrier{n: n}
	b.changed = sync.NewCond(&b.mu)
	return b
}

func (b *Barrier) Wait() {
	b.mu.Lock()
	defer b.mu.Unlock()
	round := b.round
	b.arrived++
	if b.arrived == b.n {
		b.arrived = 0
		b.round++
		b.changed.Signal()
		return
	}
	for b.round == round {
		b.changed.Wait()
	}
	if b.arrived == 0 {
		b.changed.Signal()
	}
}
