// Package h2o groups goroutines into molecules of water.
package h2o

import "turnstile/harness/prim"

// Factory makes one molecule at a time.
//
// Invariant: only the oxygen that leads invites hydrogens, and it leads until they have bonded.
type Factory struct {
	leader                   *prim.Semaphore
	arrived, invited, bonded *prim.Semaphore // count hydrogens
}

// New returns a factory with no atoms in it.
func New() *Factory {
	return &Factory{
		leader:  prim.NewSemaphore(1),
		arrived: prim.NewSemaphore(0),
		invited: prim.NewSemaphore(0),
		bonded:  prim.NewSemaphore(0),
	}
}

// Hydrogen calls bond once the caller is part of a molecule.
func (f *Factory) Hydrogen(bond func()) {
	f.arrived.Signal()
	f.invited.Wait()
	bond()
	f.bonded.Signal()
}

// Oxygen calls bond once the caller is part of a molecule.
func (f *Factory) Oxygen(bond func()) {
	f.leader.Wait()
	f.arrived.Wait()
	f.arrived.Wait()
	f.invited.SignalN(2)
	bond()
	f.bonded.Wait()
	f.bonded.Wait()
	f.leader.Signal()
}
