// Each waits for the other before announcing itself.
//
// want: deadlock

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
	r.aArrived.Wait()
	r.bArrived.Signal()
}
