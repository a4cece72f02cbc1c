// Reads the count after adding to it. Several goroutines may signal, which does no harm.

package barrier

import (
	"sync/atomic"

	"turnstile/harness/prim"
)

type Barrier struct {
	n         int64
	count     atomic.Int64
	turnstile *prim.Semaphore
}

func New(n int) *Barrier { return &Barrier{n: int64(n), turnstile: prim.NewSemaphore(0)} }

func (b *Barrier) Wait() {
	b.count.Add(1)
	if b.count.Load() == b.n {
		b.turnstile.Signal()
	}
	b.turnstile.Wait()
	b.turnstile.Signal()
}
