// A room that was full opens again only when half of it is free.
//
// want: needless-wait

package multiplex

import "sync"

type Multiplex struct {
	mu        sync.Mutex
	changed   sync.Cond
	n, inside int
	shut      bool
}

func New(n int) *Multiplex {
	m := &Multiplex{n: n}
	m.changed.L = &m.mu
	return m
}

func (m *Multiplex) Enter() {
	m.mu.Lock()
	defer m.mu.Unlock()
	for m.shut {
		m.changed.Wait()
	}
	m.inside++
	m.shut = m.inside == m.n
}

func (m *Multiplex) Leave() {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.inside--
	if m.inside <= m.n/2 {
		m.shut = false
		m.changed.Broadcast()
	}
}
