// B sleeps with a package-level mutex held, so a B that is early holds up the B of another meeting.
//
// want: needless-wait

package rendezvous

import "sync"

var mu sync.Mutex

type Rendezvous struct{ a, b chan struct{} }

func New() *Rendezvous { return &Rendezvous{make(chan struct{}), make(chan struct{})} }

func (r *Rendezvous) ArriveA() {
	close(r.a)
	<-r.b
}

func (r *Rendezvous) ArriveB() {
	close(r.b)
	mu.Lock()
	defer mu.Unlock()
	<-r.a
}
