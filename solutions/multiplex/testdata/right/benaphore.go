// An atomic count, with a semaphore for those who find it used up.

package multiplex

import (
	"sync/atomic"

	"turnstile/harness/prim"
)

type Multiplex struct {
	free  atomic.Int64
	queue *prim.Semaphore
}

func New(n int) *Multiplex {
	m := &Multiplex{queue: prim.NewSemaphore(0)}
	m.free.Store(int64(n))
	return m
}

func (m *Multiplex) Enter() {
	if m.free.Add(-1) < 0 {
		m.queue.Wait()
	}
}

func (m *Multiplex) Leave() {
	if m.free.Add(1) <= 0 {
		m.queue.Signal()
	}
}
