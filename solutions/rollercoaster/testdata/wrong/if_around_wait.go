// A woken rider boards without looking whether a seat is left.
//
// want: safety

package rollercoaster

import "sync"

type Car struct {
	mutex                 sync.Mutex
	changed               sync.Cond
	seats, vacant, aboard int
	arrived               bool
}

func New(seats int) *Car {
	c := &Car{seats: seats}
	c.changed.L = &c.mutex
	return c
}

func (c *Car) Ride(board, unboard func()) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.vacant == 0 {
		c.changed.Wait()
	}
	board()
	c.vacant--
	c.aboard++
	if c.vacant == 0 {
		c.changed.Broadcast()
	}
	for !c.arrived {
		c.changed.Wait()
	}
	unboard()
	c.aboard--
	if c.aboard == 0 {
		c.changed.Broadcast()
	}
}

func (c *Car) Run(load, run, unload func()) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	for c.aboard > 0 {
		c.changed.Wait()
	}
	load()
	c.vacant, c.arrived = c.seats, false
	c.changed.Broadcast()
	for c.vacant > 0 {
		c.changed.Wait()
	}
	run()
	unload()
	c.arrived = true
	c.changed.Broadcast()
}
