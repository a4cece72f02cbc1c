// The textbook's answer: the atom that completes a molecule keeps the mutex, and the oxygen gives it
// back once all three have bonded.

package h2o

import "turnstile/harness/prim"

type Factory struct {
	mutex, hydrogenQueue, oxygenQueue, bonded *prim.Semaphore
	hydrogens, oxygens                        int
}

func New() *Factory {
	return &Factory{
		mutex:         prim.NewSemaphore(1),
		hydrogenQueue: prim.NewSemaphore(0),
		oxygenQueue:   prim.NewSemaphore(0),
		bonded:        prim.NewSemaphore(0),
	}
}

func (f *Factory) Hydrogen(bond func()) {
	f.arrive(&f.hydrogens)
	f.hydrogenQueue.Wait()
	bond()
	f.bonded.Signal()
}

func (f *Factory) Oxygen(bond func()) {
	f.arrive(&f.oxygens)
	f.oxygenQueue.Wait()
	bond()
	f.bonded.Wait()
	f.bonded.Wait()
	f.mutex.Signal()
}

func (f *Factory) arrive(count *int) {
	f.mutex.Wait()
	*count++
	if f.hydrogens < 2 || f.oxygens < 1 {
		f.mutex.Signal()
		return
	}
	f.hydrogens -= 2
	f.oxygens--
	f.hydrogenQueue.SignalN(2)
	f.oxygenQueue.Signal()
}
