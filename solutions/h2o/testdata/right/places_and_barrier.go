// Semaphores admit two hydrogens and an oxygen, who meet at a barrier. Each gives up its place after
// its bond, so the next three cannot meet before then.

package h2o

import "turnstile/harness/prim"

type element struct{ places, met *prim.Semaphore }

type Factory struct {
	hydrogen, oxygen element
	mutex            *prim.Semaphore
	present          int
}

func New() *Factory {
	return &Factory{
		hydrogen: element{places: prim.NewSemaphore(2), met: prim.NewSemaphore(0)},
		oxygen:   element{places: prim.NewSemaphore(1), met: prim.NewSemaphore(0)},
		mutex:    prim.NewSemaphore(1),
	}
}

func (f *Factory) Hydrogen(bond func()) { f.atom(f.hydrogen, bond) }

func (f *Factory) Oxygen(bond func()) { f.atom(f.oxygen, bond) }

func (f *Factory) atom(e element, bond func()) {
	e.places.Wait()
	f.arrive()
	e.met.Wait()
	bond()
	e.places.Signal()
}

func (f *Factory) arrive() {
	f.mutex.Wait()
	f.present++
	if f.present == 3 {
		f.present = 0
		f.hydrogen.met.SignalN(2)
		f.oxygen.met.Signal()
	}
	f.mutex.Signal()
}
