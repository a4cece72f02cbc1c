// The wake-up channel is fetched after the test, when it may have been replaced.
//
// want: deadlock

package multiplex

import "sync"

type Multiplex struct {
	mu    sync.Mutex
	free  int
	freed chan struct{}
}

func New(n int) *Multiplex { return &Multiplex{free: n, freed: make(chan struct{})} }

func (m *Multiplex) Enter() {
	m.mu.Lock()
	for m.free == 0 {
		m.mu.Unlock()
		m.mu.Lock()
		freed := m.freed
		m.mu.Unlock()
		<-freed
		m.mu.Lock()
	}
	m.free--
	m.mu.Unlock()
}

func (m *Multiplex) Leave() {
	m.mu.Lock()
	m.free++
	close(m.freed)
	m.freed = make(chan struct{})
	m.mu.Unlock()
}
