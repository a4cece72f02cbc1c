// A helper goroutine counts the arrivals, opens the gate and ends.

package barrier

type Barrier struct{ arrive, leave chan struct{} }

func New(n int) *Barrier {
	b := &Barrier{arrive: make(chan struct{}), leave: make(chan struct{})}
	go func() {
		for range n {
			<-b.arrive
		}
		close(b.leave)
	}()
	return b
}

func (b *Barrier) Wait() {
	b.arrive <- struct{}{}
	<-b.leave
}
