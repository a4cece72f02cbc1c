// Tries again and again for a place.
//
// want: busy-wait

package multiplex

import (
	"runtime"
	"sync/atomic"
)

type Multiplex struct{ free atomic.Int64 }

func New(n int) *Multiplex {
	m := new(Multiplex)
	m.free.Store(int64(n))
	return m
}

func (m *Multiplex) Enter() {
	for {
		if free := m.free.Load(); free > 0 && m.free.CompareAndSwap(free, free-1) {
			return
		}
		runtime.Gosched()
	}
}

func (m *Multiplex) Leave() { m.free.Add(1) }
