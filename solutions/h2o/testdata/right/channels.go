// Each hydrogen hands the leading oxygen a channel, on which it is invited and then reports back.

package h2o

import "sync"

type Factory struct {
	leader    sync.Mutex
	hydrogens chan chan struct{}
}

func New() *Factory { return &Factory{hydrogens: make(chan chan struct{})} }

func (f *Factory) Hydrogen(bond func()) {
	own := make(chan struct{})
	f.hydrogens <- own
	<-own
	bond()
	close(own)
}

func (f *Factory) Oxygen(bond func()) {
	f.leader.Lock()
	defer f.leader.Unlock()
	for _, hydrogen := range []chan struct{}{<-f.hydrogens, <-f.hydrogens} {
		hydrogen <- struct{}{}
		<-hydrogen
	}
	bond()
}
