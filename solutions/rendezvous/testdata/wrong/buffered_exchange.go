// The buffer lets A leave before B has come.
//
// want: safety

package rendezvous

type Rendezvous struct{ meet chan struct{} }

func New() *Rendezvous { return &Rendezvous{meet: make(chan struct{}, 1)} }

func (r *Rendezvous) ArriveA() { r.meet <- struct{}{} }

func (r *Rendezvous) ArriveB() { <-r.meet }
