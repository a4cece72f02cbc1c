// Whoever finds no seat left is the last. Emptying the seats hands it what the others wrote.

package barrier

type Barrier struct{ seats, open chan bool }

func New(n int) *Barrier { return &Barrier{seats: make(chan bool, n-1), open: make(chan bool)} }

func (b *Barrier) Wait() {
	select {
	case b.seats <- true:
		<-b.open
	default:
		for range cap(b.seats) {
			<-b.seats
		}
		close(b.open)
	}
}
