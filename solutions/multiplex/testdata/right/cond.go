// A count of free places under a condition variable.

package multiplex

import "sync"

type Multiplex struct {
	mu        sync.Mutex
	freed     *sync.Cond
	n, inside int
}

func New(n int) *Multiplex {
	m := &Multiplex{n: n}
	m.freed = sync.NewCond(&m.mu)
	return m
}

func (m *Multiplex) Enter() {
	m.mu.Lock()
	defer m.mu.Unlock()
	for m.inside == m.n {
		m.freed.Wait()
	}
	m.inside++
}

func (m *Multiplex) Leave() {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.inside--
	m.freed.Signal()
}
