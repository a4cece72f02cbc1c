// The car gathers its riders before it loads, and runs their callbacks itself.

package rollercoaster

type rider struct {
	board, unboard func()
	done           chan struct{}
}

type Car struct {
	seats int
	line  chan rider
}

func New(seats int) *Car { return &Car{seats, make(chan rider)} }

func (c *Car) Ride(board, unboard func()) {
	done := make(chan struct{})
	c.line <- rider{board, unboard, done}
	<-done
}

func (c *Car) Run(load, run, unload func()) {
	var riders []rider
	for range c.seats {
		riders = append(riders, <-c.line)
	}
	load()
	for _, r := range riders {
		r.board()
	}
	run()
	unload()
	for _, r := range riders {
		r.unboard()
		close(r.done)
	}
}
