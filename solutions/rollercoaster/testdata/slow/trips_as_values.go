// Riders book a seat on a trip, which has channels and WaitGroups of its own.

package rollercoaster

import "sync"

type trip struct {
	booked           int
	loaded, unloaded chan struct{}
	on, off          sync.WaitGroup
}

type Car struct {
	mutex                   sync.Mutex
	seats, booking, running int
	trips                   map[int]*trip
}

func New(seats int) *Car { return &Car{seats: seats, trips: map[int]*trip{}} }

func (c *Car) trip(n int) *trip {
	if c.trips[n] == nil {
		t := &trip{loaded: make(chan struct{}), unloaded: make(chan struct{})}
		t.on.Add(c.seats)
		t.off.Add(c.seats)
		c.trips[n] = t
	}
	return c.trips[n]
}

func (c *Car) Ride(board, unboard func()) {
	c.mutex.Lock()
	t := c.trip(c.booking)
	t.booked++
	if t.booked == c.seats {
		c.booking++
	}
	c.mutex.Unlock()
	<-t.loaded
	board()
	t.on.Done()
	<-t.unloaded
	unboard()
	t.off.Done()
}

func (c *Car) Run(load, run, unload func()) {
	c.mutex.Lock()
	t := c.trip(c.running)
	c.mutex.Unlock()
	load()
	close(t.loaded)
	t.on.Wait()
	run()
	unload()
	close(t.unloaded)
	t.off.Wait()
	c.mutex.Lock()
	delete(c.trips, c.running)
	c.mutex.Unlock()
	c.running++
}
