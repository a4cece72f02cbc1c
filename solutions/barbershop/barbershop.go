// Package barbershop is a shop with one barber and a limited number of chairs.
package barbershop

import "turnstile/harness/prim"

// Shop has one barber, and chairs for a limited number of customers.
//
// Invariant: seated lists everybody who has a chair, in the order of arrival. A customer stays at
// its head during the haircut, and is off it before being let go.
type Shop struct {
	chairs  int
	arrived *prim.Semaphore // counts the seated whom the barber has not begun
	mutex   *prim.Semaphore // guards seated
	seated  []visit
}

type visit struct {
	customer int
	finished *prim.Semaphore // its own, so that the barber's signal reaches nobody else
}

// New returns an empty shop with the given number of chairs, at least 1.
func New(chairs int) *Shop {
	return &Shop{chairs: chairs, arrived: prim.NewSemaphore(0), mutex: prim.NewSemaphore(1)}
}

// Visit returns false if the shop is full, and otherwise true once the customer's hair is cut.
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

// Serve waits for a customer, and calls cut with the number of the one who is next.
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
