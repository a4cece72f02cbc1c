// Customers queue on a sync.Mutex, which lets a newcomer barge.
//
// want: safety

package barbershop

import "sync"

type Shop struct {
	chairs   chan struct{}
	scissors chan func(customer int)
	finished chan struct{}
	next     sync.Mutex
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
	s.next.Lock()
	defer s.next.Unlock()
	(<-s.scissors)(customer)
	s.finished <- struct{}{}
	<-s.chairs
	return true
}

func (s *Shop) Serve(cut func(customer int)) {
	s.scissors <- cut
	<-s.finished
}
