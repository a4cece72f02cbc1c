// Whoever finds no seat left is the last, and opens the barrier. But a send that fails orders nothing,
// so the last need not see what the others wrote.
//
// want: race

package barrier

type Barrier struct{ seats, open chan struct{} }

func New(n int) *Barrier {
	return &Barrier{seats: make(chan struct{}, n-1), open: make(chan struct{})}
}

func (b *Barrier) Wait() {
	select {
	case b.seats <- struct{}{}:
		<-b.open
	default:
		close(b.open)
	}
}
