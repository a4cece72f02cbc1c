// The next oxygen leads while this one's hydrogens are still bonding.
//
// want: safety

package h2o

import "turnstile/harness/prim"

type Factory struct {
	leader           *prim.Semaphore
	arrived, invited *prim.Semaphore
}

func New() *Factory {
	return &Factory{
		leader:  prim.NewSemaphore(1),
		arrived: prim.NewSemaphore(0),
		invited: prim.NewSemaphore(0),
	}
}

func (f *Factory) Hydrogen(bond func()) {
	f.arrived.Signal()
	f.invited.Wait()
	bond()
}

func (f *Factory) Oxygen(bond func()) {
	f.leader.Wait()
	f.arrived.Wait()
	f.arrived.Wait()
	f.invited.SignalN(2)
	bond()
	f.leader.Signal()
}
