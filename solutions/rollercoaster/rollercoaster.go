// Package rollercoaster fills a car with riders, runs it and empties it.
package rollercoaster

import "turnstile/harness/prim"

// Car carries a fixed number of riders on each trip.
//
// Invariant: the car gives out one permit for each seat, and goes no further until each has been
// answered. So only the riders of this trip are ever between the two gates.
type Car struct {
	seats               int
	loaded, boarded     *prim.Semaphore
	unloaded, unboarded *prim.Semaphore
}

// New returns an empty car with the given number of seats, at least 1.
func New(seats int) *Car {
	return &Car{
		seats:     seats,
		loaded:    prim.NewSemaphore(0),
		boarded:   prim.NewSemaphore(0),
		unloaded:  prim.NewSemaphore(0),
		unboarded: prim.NewSemaphore(0),
	}
}

// Ride takes one trip. It calls board once the car has loaded, and unboard once it has unloaded.
func (c *Car) Ride(board, unboard func()) {
	c.loaded.Wait()
	board()
	c.boarded.Signal()

	c.unloaded.Wait()
	unboard()
	c.unboarded.Signal()
}

// Run makes one trip. It calls load, then run once the car is full, and then unload.
func (c *Car) Run(load, run, unload func()) {
	load()
	c.loaded.SignalN(c.seats)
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
