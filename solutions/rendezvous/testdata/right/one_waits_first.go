// A waits before it signals, which costs a switch but is right.

package rendezvous

import "turnstile/harness/prim"

type Rendezvous struct {
	aArrived, bArrived *prim.Semaphore
}

func New() *Rendezvous {
	return &Rendezvous{aArrived: prim.NewSemaphore(0), bArrived: prim.NewSemaphore(0)}
}

func (r *Rendezvous) ArriveA() {
	r.bArrived.Wait()
	r.aArrived.Signal()
}

func (r *Rendezvous) ArriveB() {
	r.bArrived.Signal()
	r.aArrived.Wait()
}
