// A WaitGroup of two.

package rendezvous

import "sync"

type Rendezvous struct{ both sync.WaitGroup }

func New() *Rendezvous {
	r := new(Rendezvous)
	r.both.Add(2)
	return r
}

func (r *Rendezvous) ArriveA() {
	r.both.Done()
	r.both.Wait()
}

func (r *Rendezvous) ArriveB() { r.ArriveA() }
