// A server goroutine counts the arrivals, and then waits for more that never come.
//
// want: leak

package barrier

type Barrier struct{ arrive, leave chan struct{} }

func New(n int) *Barrier {
	b := &Barrier{arrive: make(chan struct{}), leave: make(chan struct{})}
	go func() {
		count := 0
		for range b.arrive {
			if count++; count == n {
				close(b.leave)
			}
		}
	}()
	return b
}

func (b *Barrier) Wait() {
	b.arrive <- struct{}{}
	<-b.leave
}
