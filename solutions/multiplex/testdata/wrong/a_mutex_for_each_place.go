// Newcomers are dealt to the places in turn, and wait at theirs although another is free.
//
// want: needless-wait

package multiplex

import "sync"

type Multiplex struct {
	mu     sync.Mutex
	places []sync.Mutex
	next   int
	taken  []int
}

func New(n int) *Multiplex { return &Multiplex{places: make([]sync.Mutex, n)} }

func (m *Multiplex) Enter() {
	m.mu.Lock()
	place := m.next
	m.next = (place + 1) % len(m.places)
	m.mu.Unlock()
	m.places[place].Lock()
	m.mu.Lock()
	m.taken = append(m.taken, place)
	m.mu.Unlock()
}

func (m *Multiplex) Leave() {
	m.mu.Lock()
	defer m.mu.Unlock()
	last := len(m.taken) - 1
	m.places[m.taken[last]].Unlock()
	m.taken = m.taken[:last]
}
