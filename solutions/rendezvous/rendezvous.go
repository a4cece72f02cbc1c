// Package rendezvous makes two goroutines wait for each other.
package rendezvous

import "turnstile/harness/prim"

// Rendezvous is a point at which goroutines A and B meet, once.
//
// Invariant: each side has announced itself before it sleeps, so they never both sleep.
type Rendezvous struct {
	aArrived, bArrived *prim.Semaphore
}

// New returns a rendezvous at which nobody has arrived.
func New() *Rendezvous {
	return &Rendezvous{aArrived: prim.NewSemaphore(0), bArrived: prim.NewSemaphore(0)}
}

// ArriveA returns once ArriveB has been called.
func (r *Rendezvous) ArriveA() {
	r.aArrived.Signal()
	r.bArrived.Wait()
}

// ArriveB returns once ArriveA has been called.
func (r *Rendezvous) ArriveB() {
	r.bArrived.Signal()
	r.aArrived.Wait()
}
