// A sleeps, but B polls.
//
// want: busy-wait

package rendezvous

import "runtime"

type Rendezvous struct{ meet chan struct{} }

func New() *Rendezvous { return &Rendezvous{meet: make(chan struct{})} }

func (r *Rendezvous) ArriveA() { r.meet <- struct{}{} }

func (r *Rendezvous) ArriveB() {
	for {
		select {
		case <-r.meet:
			return
		default:
			runtime.Gosched()
		}
	}
}
