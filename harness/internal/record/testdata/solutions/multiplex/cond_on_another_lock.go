// The Cond has a lock of its own, which nobody takes.

package multiplex

import (
	"sync"
)

type Multiplex struct {
	free int
	mu   sync.Mutex
	c    *sync.Cond
}

func New(n int) *Multiplex {
	m := &Multiplex{free: n}
	m.c = sync.NewCond(new(sync.Mutex))
	return m
}
func (m *Multiplex) Enter() {
	m.mu.Lock()
	for m.free == 0 {
		m.c.Wait()
	}
	m.free--
	m.mu.Unlock()
}
func (m *Multiplex) Leave() {
	m.mu.Lock()
	m.free++
	m.c.Signal()
	m.mu.Unlock()
}

// want: unlocks the Cond's own lock c.L, made at line 17.*What it holds is mu
