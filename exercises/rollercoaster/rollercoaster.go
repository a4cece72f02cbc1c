// Package rollercoaster fills a car with riders, runs it and empties it. README.md has the task.
package rollercoaster

// Car carries a fixed number of riders on each trip.
type Car struct {
	// Your fields go here.
}

// New returns an empty car with the given number of seats, at least 1.
func New(seats int) *Car {
	panic("TODO: make an empty car")
}

// Ride takes one trip. It calls board once the car has loaded, and unboard once it has unloaded.
func (c *Car) Ride(board, unboard func()) {
	panic("TODO: wait for a seat, board, wait for the end of the trip and unboard")
}

// Run makes one trip. It calls load, then run once the car is full, and then unload.
func (c *Car) Run(load, run, unload func()) {
	panic("TODO: load, wait until the car is full, run and unload")
}
