// Two oxygens can collect one hydrogen each.
//
// want: needless-wait, safety

package h2o

import "turnstile/harness/prim"

type Factory struct {
	arrived, invited, bonded *prim.Semaphore
}

func New() *Factory {
	return &Factory{
		arrived: prim.NewSemaphore(0),
		invited: prim.NewSemaphore(0),
		bonded:  prim.NewSemaphore(0),
	}
}

func (f *Factory) Hydrogen(bond func()) {
	f.arrived.Signal()
	f.invited.Wait()
	bond()
	f.bonded.Signal()
}

func (f *Factory) Oxygen(bond func()) {
	f.arrived.Wait()
	f.arrived.Wait()
	f.invited.SignalN(2)
	bond()
	f.bonded.Wait()
	f.bonded.Wait()
}
