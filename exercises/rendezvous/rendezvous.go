// Package rendezvous makes two goroutines wait for each other. README.md has the task.
package rendezvous

// Rendezvous is a point at which goroutines A and B meet, once.
type Rendezvous struct {
	// Your fields go here.
}

// New returns a rendezvous at which nobody has arrived.
func New() *Rendezvous {
	panic("TODO: make a rendezvous")
}

// ArriveA returns once ArriveB has been called.
func (r *Rendezvous) ArriveA() {
	panic("TODO: wait for B")
}

// ArriveB returns once ArriveA has been called.
func (r *Rendezvous) ArriveB() {
	panic("TODO: wait for A")
}
