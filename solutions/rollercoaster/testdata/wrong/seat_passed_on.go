// A rider who gets off hands its seat to the next, who boards before the car has loaded.
//
// want: safety

package rollercoaster

import (
	"sync"

	"turnstile/harness/prim"
)

type Car struct {
	seats               int
	first               sync.Once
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
	c.loaded.Signal()
}

func (c *Car) Run(load, run, unload func()) {
	load()
	c.first.Do(func() { c.loaded.SignalN(c.seats) })
	for range c.seats {
		c.boarded.Wait()
	}
	run()
	unload()
	c.unloaded.SignalN(c.seats)
	for range c.seats {
		c.unboarded.Wait()
	}
}
