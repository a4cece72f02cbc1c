// A customer who finds the shop full waits at the door.
//
// want: safety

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
	s.chairs <- struct{}{}
	(<-s.scissors)(customer)
	s.finished <- struct{}{}
	<-s.chairs
	return true
}

func (s *Shop) Serve(cut func(customer int)) {
	s.scissors <- cut
	<-s.finished
}
