// Chairs are taken outside the monitor, so the barber may cut inside it. A customer who is done may
// then have to wait for the next haircut to end.

package barbershop

import "turnstile/harness/prim"

type Shop struct {
	chairs         chan struct{}
	arrived, mutex *prim.Semaphore
	line           []visit
}

type visit struct {
	customer int
	finished *prim.Semaphore
}

func New(chairs int) *Shop {
	return &Shop{chairs: make(chan struct{}, chairs), arrived: prim.NewSemaphore(0), mutex: prim.NewSemaphore(1)}
}

func (s *Shop) Visit(customer int) bool {
	select {
	case s.chairs <- struct{}{}:
	default:
		return false
	}
	v := visit{customer, prim.NewSemaphore(0)}
	s.mutex.Wait()
	s.line = append(s.line, v)
	s.mutex.Signal()
	s.arrived.Signal()
	v.finished.Wait()
	s.mutex.Wait()
	<-s.chairs
	s.mutex.Signal()
	return true
}

func (s *Shop) Serve(cut func(customer int)) {
	s.arrived.Wait()
	s.mutex.Wait()
	defer s.mutex.Signal()
	v := s.line[0]
	s.line = s.line[1:]
	cut(v.customer)
	v.finished.Signal()
}
