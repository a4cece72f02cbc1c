// Hydrogens bond as they come, before it is known that there is an oxygen for them.
//
// want: safety

package h2o

import "turnstile/harness/prim"

type Factory struct{ places, bonded, leader *prim.Semaphore }

func New() *Factory {
	return &Factory{prim.NewSemaphore(2), prim.NewSemaphore(0), prim.NewSemaphore(1)}
}

func (f *Factory) Hydrogen(bond func()) {
	f.places.Wait()
	bond()
	f.bonded.Signal()
}

func (f *Factory) Oxygen(bond func()) {
	f.leader.Wait()
	f.bonded.Wait()
	f.bonded.Wait()
	bond()
	f.places.SignalN(2)
	f.leader.Signal()
}
