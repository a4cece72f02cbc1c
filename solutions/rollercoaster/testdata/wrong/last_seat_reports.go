// The rider with the last seat reports for all.
//
// want: safety

package rollercoaster

import "turnstile/harness/prim"

type Car struct {
	seats, count                     int
	mutex, loaded, unloaded, allDone *prim.Semaphore
}

func New(seats int) *Car {
	return &Car{
		seats:    seats,
		mutex:    prim.NewSemaphore(1),
		loaded:   prim.NewSemaphore(0),
		unloaded: prim.NewSemaphore(0),
		allDone:  prim.NewSemaphore(0),
	}
}

func (c *Car) Ride(board, unboard func()) {
	c.loaded.Wait()
	c.mutex.Wait()
	c.count++
	last := c.count == c.seats
	if last {
		c.count = 0
	}
	c.mutex.Signal()
	board()
	if last {
		c.allDone.Signal()
	}
	c.unloaded.Wait()
	unboard()
	c.report()
}

func (c *Car) report() {
	c.mutex.Wait()
	c.count++
	if c.count == c.seats {
		c.count = 0
		c.allDone.Signal()
	}
	c.mutex.Signal()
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
