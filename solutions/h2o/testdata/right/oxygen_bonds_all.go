// One oxygen at a time collects the bonds of two hydrogens, and runs all three.

package h2o

import "sync"

type Factory struct {
	mu sync.Mutex
	h  chan func()
}

func New() *Factory { return &Factory{h: make(chan func())} }

func (f *Factory) Hydrogen(bond func()) {
	done := make(chan struct{})
	f.h <- func() { bond(); close(done) }
	<-done
}

func (f *Factory) Oxygen(bond func()) {
	f.mu.Lock()
	defer f.mu.Unlock()
	a, b := <-f.h, <-f.h
	b()
	bond()
	a()
}
