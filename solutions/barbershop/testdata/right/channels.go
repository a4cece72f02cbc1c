// One channel counts the chairs. Over another the barber hands the scissors to the first in line, who
// does the cutting.

package barbershop

type Shop struct {
	chairs   chan struct{}
	scissors chan func(customer int)
	finished chan struct{}
}

func New(chairs int) *Shop {
	return &Shop{
		chairs:   make(chan struct{}, chairs),
		scissors: make(chan func(int)),
		finished: make(chan struct{}),
	}
}

func (s *Shop) Visit(customer int) bool {
	select {
	case s.chairs <- struct{}{}:
	default:
		return false
	}
	(<-s.scissors)(customer)
	s.finished <- struct{}{}
	<-s.chairs
	return true
}

func (s *Shop) Serve(cut func(customer int)) {
	s.scissors <- cut
	<-s.finished
}
