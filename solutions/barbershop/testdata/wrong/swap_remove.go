// The head of the line is replaced by its last.
//
// want: safety

package barbershop

import "turnstile/harness/prim"

type Shop struct {
	chairs  int
	arrived *prim.Semaphore
	mutex   *prim.Semaphore
	seated  []visit
}

type visit struct {
	customer int
	finished *prim.Semaphore
}

func New(chairs int) *Shop {
	return &Shop{chairs: chairs, arrived: prim.NewSemaphore(0), mutex: prim.NewSemaphore(1)}
}

func (s *Shop) Visit(customer int) bool {
	s.mutex.Wait()
	if len(s.seated) == s.chairs {
		s.mutex.Signal()
		return false
	}
	v := visit{customer, prim.NewSemaphore(0)}
	s.seated = append(s.seated, v)
	s.mutex.Signal()

	s.arrived.Signal()
	v.finished.Wait()
	return true
}

func (s *Shop) Serve(cut func(customer int)) {
	s.arrived.Wait()
	s.mutex.Wait()
	v := s.seated[0]
	s.mutex.Signal()

	cut(v.customer)

	s.mutex.Wait()
	s.seated[0] = s.seated[len(s.seated)-1]
	s.seated = s.seated[:len(s.seated)-1]
	s.mutex.Signal()
	v.finished.Signal()
}
