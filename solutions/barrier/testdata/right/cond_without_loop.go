// Cond.Wait needs no loop here: Go has no spurious wake-ups, and the one broadcast is final.

package barrier

import "sync"

type Barrier struct {
	missing int
	all     *sync.Cond
}

func New(n int) *Barrier { return &Barrier{missing: n, all: sync.NewCond(new(sync.Mutex))} }

func (b *Barrier) Wait() {
	b.all.L.Lock()
	defer b.all.L.Unlock()
	if b.missing--; b.missing > 0 {
		b.all.Wait()
	} else {
		b.all.Broadcast()
	}
}
