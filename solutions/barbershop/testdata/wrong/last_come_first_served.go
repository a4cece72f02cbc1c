// The barber takes the customer who came last.
//
// want: safety

package barbershop

import (
	"slices"

	"turnstile/harness/prim"
)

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
	i := len(s.seated) - 1
	v := s.seated[i]
	s.mutex.Signal()

	cut(v.customer)

	s.mutex.Wait()
	s.seated = slices.Delete(s.seated, i, i+1)
	s.mutex.Signal()
	v.finished.Signal()
}
