// An unbuffered exchange is a rendezvous.

package rendezvous

type Rendezvous struct{ meet chan struct{} }

func New() *Rendezvous { return &Rendezvous{meet: make(chan struct{})} }

func (r *Rendezvous) ArriveA() { r.meet <- struct{}{} }

func (r *Rendezvous) ArriveB() { <-r.meet }
