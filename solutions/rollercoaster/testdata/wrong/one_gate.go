// One semaphore serves for getting on and for getting off, so a rider can take a permit that was meant
// for the other.
//
// want: safety

package rollercoaster

import "turnstile/harness/prim"

type Car struct {
	seats           int
	loaded, boarded *prim.Semaphore
	unboarded       *prim.Semaphore
}

func New(seats int) *Car {
	return &Car{
		seats:     seats,
		loaded:    prim.NewSemaphore(0),
		boarded:   prim.NewSemaphore(0),
		unboarded: prim.NewSemaphore(0),
	}
}

func (c *Car) Ride(board, unboard func()) {
	c.loaded.Wait()
	board()
	c.boarded.Signal()

	c.loaded.Wait()
	unboard()
	c.unboarded.Signal()
}

func (c *Car) Run(load, run, unload func()) {
	load()
	c.loaded.SignalN(c.seats)
	for range c.seats {
		c.boarded.Wait()
	}
	run()
	unload()
	c.loaded.SignalN(c.seats)
	for range c.seats {
		c.unboarded.Wait()
	}
}
