// A customer counts itself in and, if that makes too many, out again. Meanwhile it seems to fill a
// chair.
//
// want: safety

package barbershop

import "sync/atomic"

type Shop struct {
	chairs   int64
	inside   atomic.Int64
	scissors chan func(customer int)
	finished chan struct{}
}

func New(chairs int) *Shop {
	return &Shop{
		chairs:   int64(chairs),
		scissors: make(chan func(int)),
		finished: make(chan struct{}),
	}
}

func (s *Shop) Visit(customer int) bool {
	defer s.inside.Add(-1)
	if s.inside.Add(1) > s.chairs {
		return false
	}
	(<-s.scissors)(customer)
	s.finished <- struct{}{}
	return true
}

func (s *Shop) Serve(cut func(customer int)) {
	s.scissors <- cut
	<-s.finished
}
