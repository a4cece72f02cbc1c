// The barber hands its cut to the customer at the head of the line, who runs it.

package barbershop

type Shop struct {
	seats    chan struct{}
	scissors chan func(int)
	done     chan struct{}
}

func New(chairs int) *Shop {
	return &Shop{make(chan struct{}, chairs), make(chan func(int)), make(chan struct{})}
}

func (s *Shop) Visit(customer int) bool {
	select {
	case s.seats <- struct{}{}:
	default:
		return false
	}
	(<-s.scissors)(customer)
	s.done <- struct{}{}
	<-s.seats
	return true
}

func (s *Shop) Serve(cut func(customer int)) {
	s.scissors <- cut
	<-s.done
}
