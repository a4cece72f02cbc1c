// A coordinator that waits for ever for another round.
//
// want: leak

package reusablebarrier

type Barrier struct{ arrive, leave chan struct{} }

func New(n int) *Barrier {
	b := &Barrier{make(chan struct{}), make(chan struct{})}
	go func() {
		for {
			for range n {
				<-b.arrive
			}
			for range n {
				b.leave <- struct{}{}
			}
		}
	}()
	return b
}

func (b *Barrier) Wait() {
	b.arrive <- struct{}{}
	<-b.leave
}
