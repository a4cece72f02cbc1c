// Sleeps on a semaphore that holds one signal at most, so two that come close together wake one.
//
// want: deadlock

package multiplex

import "sync"

type Multiplex struct {
	mu    sync.Mutex
	free  int
	delay chan struct{}
}

func New(n int) *Multiplex { return &Multiplex{free: n, delay: make(chan struct{}, 1)} }

func (m *Multiplex) Enter() {
	m.mu.Lock()
	m.free--
	wait := m.free < 0
	m.mu.Unlock()
	if wait {
		<-m.delay
	}
}

func (m *Multiplex) Leave() {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.free++; m.free <= 0 {
		select {
		case m.delay <- struct{}{}:
		default:
		}
	}
}
