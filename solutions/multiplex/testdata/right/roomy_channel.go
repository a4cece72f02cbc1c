// An atomic count, with a channel of capacity 10,000 as the semaphore to sleep on.

package multiplex

import "sync/atomic"

type Multiplex struct {
	free   atomic.Int64
	handed chan struct{}
}

func New(n int) *Multiplex {
	m := &Multiplex{handed: make(chan struct{}, 10000)}
	m.free.Store(int64(n))
	return m
}

func (m *Multiplex) Enter() {
	if m.free.Add(-1) < 0 {
		<-m.handed
	}
}

func (m *Multiplex) Leave() {
	if m.free.Add(1) <= 0 {
		m.handed <- struct{}{}
	}
}
