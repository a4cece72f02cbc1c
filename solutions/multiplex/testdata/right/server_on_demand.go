// A server goroutine that is started when there is work for it, and ends when there is none.

package multiplex

import "sync"

type Multiplex struct {
	mu           sync.Mutex
	calls        int
	n            int
	enter, leave chan struct{}
}

func New(n int) *Multiplex {
	return &Multiplex{n: n, enter: make(chan struct{}), leave: make(chan struct{})}
}

func (m *Multiplex) Enter() {
	m.mu.Lock()
	if m.calls++; m.calls == 1 {
		go m.serve()
	}
	m.mu.Unlock()
	m.enter <- struct{}{}
}

func (m *Multiplex) Leave() { m.leave <- struct{}{} }

func (m *Multiplex) serve() {
	for inside := 0; ; {
		door := m.enter
		if inside == m.n {
			door = nil
		}
		select {
		case <-door:
			inside++
		case <-m.leave:
			inside--
			if m.lastCall() {
				return
			}
		}
	}
}

func (m *Multiplex) lastCall() bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.calls--
	return m.calls == 0
}
