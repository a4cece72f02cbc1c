// Every rendezvous shares one channel.
//
// want: safety

package rendezvous

var meet = make(chan struct{})

type Rendezvous struct{ meet chan struct{} }

func New() *Rendezvous { return &Rendezvous{meet: meet} }

func (r *Rendezvous) ArriveA() { r.meet <- struct{}{} }

func (r *Rendezvous) ArriveB() { <-r.meet }
