// The rider who fills the car takes the callbacks of Run, and runs the whole trip for everybody.

package rollercoaster

import "sync"

type rider struct {
	board, unboard func()
	done           chan struct{}
}

type Car struct {
	mu, track sync.Mutex
	seats     int
	line      []rider
	keys      chan [3]func()
	back      chan struct{}
}

func New(seats int) *Car {
	return &Car{seats: seats, keys: make(chan [3]func()), back: make(chan struct{})}
}

func (c *Car) Ride(board, unboard func()) {
	me := rider{board, unboard, make(chan struct{})}
	c.mu.Lock()
	c.line = append(c.line, me)
	in := c.line
	if len(in) < c.seats {
		c.mu.Unlock()
		<-me.done
		return
	}
	c.line = nil
	c.mu.Unlock()
	c.track.Lock()
	defer c.track.Unlock()
	k := <-c.keys
	k[0]()
	for _, r := range in {
		r.board()
	}
	k[1]()
	k[2]()
	c.back <- struct{}{}
	for _, r := range in {
		r.unboard()
		close(r.done)
	}
}

func (c *Car) Run(load, run, unload func()) {
	c.keys <- [3]func(){load, run, unload}
	<-c.back
}
