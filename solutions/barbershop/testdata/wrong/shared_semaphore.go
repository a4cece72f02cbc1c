// All shops share the semaphore on which the barber waits for a customer to stand up.
//
// want: safety

package barbershop

import "turnstile/harness/prim"

type Shop struct {
	free, inChair            int
	mutex                    *prim.Semaphore
	called, seated, finished *prim.Semaphore
}

func New(chairs int) *Shop {
	return &Shop{
		free:     chairs,
		mutex:    prim.NewSemaphore(1),
		called:   prim.NewSemaphore(0),
		seated:   prim.NewSemaphore(0),
		finished: prim.NewSemaphore(0),
	}
}

func (s *Shop) Visit(customer int) bool {
	s.mutex.Wait()
	if s.free == 0 {
		s.mutex.Signal()
		return false
	}
	s.free--
	s.mutex.Signal()

	s.called.Wait()
	s.inChair = customer
	s.seated.Signal()
	s.finished.Wait()
	stoodUp.Signal()

	s.mutex.Wait()
	s.free++
	s.mutex.Signal()
	return true
}

func (s *Shop) Serve(cut func(customer int)) {
	s.called.Signal()
	s.seated.Wait()
	cut(s.inChair)
	s.finished.Signal()
	stoodUp.Wait()
}

var stoodUp = prim.NewSemaphore(0)
