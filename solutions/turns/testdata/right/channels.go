// A token goes round a ring of channels. Each has room for it, so that nobody waits to pass it on.

package turns

type Ring struct{ token []chan struct{} }

func New(n int) *Ring {
	r := &Ring{}
	for range n {
		r.token = append(r.token, make(chan struct{}, 1))
	}
	r.token[0] <- struct{}{}
	return r
}

func (r *Ring) Do(id int, act func()) {
	<-r.token[id]
	act()
	r.token[(id+1)%len(r.token)] <- struct{}{}
}
