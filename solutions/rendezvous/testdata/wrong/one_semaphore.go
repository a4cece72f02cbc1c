// With one semaphore for both, a goroutine takes its own signal.
//
// want: safety

package rendezvous

import "turnstile/harness/prim"

type Rendezvous struct {
	arrived *prim.Semaphore
}

func New() *Rendezvous {
	return &Rendezvous{arrived: prim.NewSemaphore(0)}
}

func (r *Rendezvous) ArriveA() {
	r.arrived.Signal()
	r.arrived.Wait()
}

func (r *Rendezvous) ArriveB() {
	r.arrived.Signal()
	r.arrived.Wait()
}
