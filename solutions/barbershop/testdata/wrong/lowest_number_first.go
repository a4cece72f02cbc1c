// The barber takes the lowest number.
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
	i := min(1, len(s.seated))
	for i < len(s.seated) && s.seated[i].customer <= customer {
		i++
	}
	s.seated = slices.Insert(s.seated, i, v)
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
	s.seated = s.seated[1:]
	s.mutex.Signal()
	v.finished.Signal()
}
