// The goroutine that pairs them up waits for ever for another pair.
//
// want: leak

package rendezvous

type Rendezvous struct{ arrive, leave chan bool }

func New() *Rendezvous {
	r := &Rendezvous{make(chan bool), make(chan bool)}
	go func() {
		for {
			<-r.arrive
			<-r.arrive
			r.leave <- true
			r.leave <- true
		}
	}()
	return r
}

func (r *Rendezvous) ArriveA() {
	r.arrive <- true
	<-r.leave
}

func (r *Rendezvous) ArriveB() { r.ArriveA() }
