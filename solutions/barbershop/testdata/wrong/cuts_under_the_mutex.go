// The barber keeps the mutex during the haircut, so nobody can find out that the shop is full.
//
// want: safety

package barbershop

import "sync"

type Shop struct {
	mutex         sync.Mutex
	changed       sync.Cond
	free          int
	line          []int
	tickets, done int
}

func New(chairs int) *Shop {
	s := &Shop{free: chairs}
	s.changed.L = &s.mutex
	return s
}

func (s *Shop) Visit(customer int) bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.free == 0 {
		return false
	}
	s.free--
	s.line = append(s.line, customer)
	s.tickets++
	ticket := s.tickets
	s.changed.Broadcast()
	for s.done < ticket {
		s.changed.Wait()
	}
	s.free++
	return true
}

func (s *Shop) Serve(cut func(customer int)) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for len(s.line) == 0 {
		s.changed.Wait()
	}
	customer := s.line[0]
	s.line = s.line[1:]
	cut(customer)
	s.done++
	s.changed.Broadcast()
}
