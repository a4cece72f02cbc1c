// The last to arrive signals one waiter instead of all.
//
// want: deadlock

package barrier

import "sync"

type Barrier struct {
	opened  *sync.Cond
	missing int
}

func New(n int) *Barrier { return &Barrier{opened: sync.NewCond(new(sync.Mutex)), missing: n} }

func (b *Barrier) Wait() {
	b.opened.L.Lock()
	defer b.opened.L.Unlock()
	if b.missing--; b.missing == 0 {
		b.opened.Signal()
	}
	for b.missing > 0 {
		b.opened.Wait()
	}
}
