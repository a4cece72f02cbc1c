// Two hydrogens and an oxygen meet at a barrier with one turnstile, where the next oxygen can take the
// permit of a slow hydrogen.
//
// want: safety

package h2o

import "turnstile/harness/prim"

type Factory struct {
	hydrogens, oxygens, mutex, met *prim.Semaphore
	present                        int
}

func New() *Factory {
	return &Factory{
		hydrogens: prim.NewSemaphore(2),
		oxygens:   prim.NewSemaphore(1),
		mutex:     prim.NewSemaphore(1),
		met:       prim.NewSemaphore(0),
	}
}

func (f *Factory) Hydrogen(bond func()) { f.atom(f.hydrogens, bond) }

func (f *Factory) Oxygen(bond func()) { f.atom(f.oxygens, bond) }

func (f *Factory) atom(places *prim.Semaphore, bond func()) {
	places.Wait()
	f.meet()
	bond()
	places.Signal()
}

func (f *Factory) meet() {
	f.mutex.Wait()
	f.present++
	if f.present == 3 {
		f.present = 0
		f.met.SignalN(3)
	}
	f.mutex.Signal()
	f.met.Wait()
}
