// The size is kept in a byte.
//
// want: needless-wait
// needs: n above 255

package multiplex

import "sync"

type Multiplex struct {
	mu        sync.Mutex
	freed     *sync.Cond
	n, inside uint8
}

func New(n int) *Multiplex {
	m := &Multiplex{n: uint8(n)}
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
