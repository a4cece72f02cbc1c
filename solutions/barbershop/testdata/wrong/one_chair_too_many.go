// The customer in the barber's chair is not counted, so the shop holds one too many.
//
// want: safety

package barbershop

type visit struct {
	customer int
	finished chan struct{}
}

type Shop struct{ line chan visit }

func New(chairs int) *Shop { return &Shop{make(chan visit, chairs)} }

func (s *Shop) Visit(customer int) bool {
	v := visit{customer, make(chan struct{})}
	select {
	case s.line <- v:
		<-v.finished
		return true
	default:
		return false
	}
}

func (s *Shop) Serve(cut func(customer int)) {
	v := <-s.line
	cut(v.customer)
	close(v.finished)
}
