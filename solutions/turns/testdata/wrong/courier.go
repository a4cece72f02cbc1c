// A new goroutine carries the token to an unbuffered channel. The last of them waits for ever.
//
// want: leak

package turns

type Ring struct{ token []chan struct{} }

func New(n int) *Ring {
	r := &Ring{}
	for range n {
		r.token = append(r.token, make(chan struct{}))
	}
	go func() { r.token[0] <- struct{}{} }()
	return r
}

func (r *Ring) Do(id int, act func()) {
	<-r.token[id]
	act()
	go func() { r.token[(id+1)%len(r.token)] <- struct{}{} }()
}
