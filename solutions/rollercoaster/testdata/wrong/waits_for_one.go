// The car leaves when the first rider is aboard.
//
// want: safety

package rollercoaster

import "turnstile/harness/prim"

type Car struct {
	seats               int
	loaded, boarded     *prim.Semaphore
	unloaded, unboarded *prim.Semaphore
}

func New(seats int) *Car {
	return &Car{
		seats:     seats,
		loaded:    prim.NewSemaphore(0),
		boarded:   prim.NewSemaphore(0),
		unloaded:  prim.NewSemaphore(0),
		unboarded: prim.NewSemaphore(0),
	}
}

func (c *Car) Ride(board, unboard func()) {
	c.loaded.Wait()
	board()
	c.boarded.Signal()

	c.unloaded.Wait()
	unboard()
	c.unboarded.Signal()
}

func (c *Car) Run(load, run, unload func()) {
	load()
	c.loaded.SignalN(c.seats)
	c.boarded.Wait()
	run()
	unload()
	c.unloaded.SignalN(c.seats)
	for range c.seats {
		c.unboarded.Wait()
	}
}
