// Of two that leave in a row, only the first wakes anybody.
//
// want: needless-wait, deadlock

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
	if m.inside == m.n {
		m.freed.Signal()
	}
	m.inside--
}
