// Riders count themselves without a mutex.
//
// want: race, deadlock

package rollercoaster

import "turnstile/harness/prim"

type Car struct {
	seats, count              int
	loaded, unloaded, allDone *prim.Semaphore
}

func New(seats int) *Car {
	return &Car{
		seats:    seats,
		loaded:   prim.NewSemaphore(0),
		unloaded: prim.NewSemaphore(0),
		allDone:  prim.NewSemaphore(0),
	}
}

func (c *Car) Ride(board, unboard func()) {
	c.loaded.Wait()
	board()
	c.report()
	c.unloaded.Wait()
	unboard()
	c.report()
}

func (c *Car) report() {
	c.count++
	if c.count == c.seats {
		c.count = 0
		c.allDone.Signal()
	}
}

func (c *Car) Run(load, run, unload func()) {
	load()
	c.loaded.SignalN(c.seats)
	c.allDone.Wait()
	run()
	unload()
	c.unloaded.SignalN(c.seats)
	c.allDone.Wait()
}
