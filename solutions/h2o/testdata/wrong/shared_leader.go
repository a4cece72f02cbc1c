// All factories share one leader, so an oxygen that waits in one stops the others.
//
// want: needless-wait

package h2o

import "sync"

var leader sync.Mutex

type Factory struct {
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
	leader.Lock()
	defer leader.Unlock()
	for _, hydrogen := range []chan struct{}{<-f.hydrogens, <-f.hydrogens} {
		hydrogen <- struct{}{}
		<-hydrogen
	}
	bond()
}
