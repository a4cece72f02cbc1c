// A Cond with no L.

package multiplex

import "sync"

type Multiplex struct {
	mu   sync.Mutex
	c    sync.Cond
	free int
}

func New(n int) *Multiplex { return &Multiplex{free: n} }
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

// want: Hint: c is a Cond whose L is nil
