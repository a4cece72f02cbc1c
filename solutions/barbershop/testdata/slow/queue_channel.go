// A compare-and-swap takes a chair, and a channel is the line.

package barbershop

import "sync/atomic"

type visit struct {
	customer int
	done     chan struct{}
}

type Shop struct {
	free atomic.Int64
	line chan visit
}

func New(chairs int) *Shop {
	s := &Shop{line: make(chan visit, chairs)}
	s.free.Store(int64(chairs))
	return s
}

func (s *Shop) Visit(customer int) bool {
	for {
		free := s.free.Load()
		if free == 0 {
			return false
		}
		if s.free.CompareAndSwap(free, free-1) {
			break
		}
	}
	v := visit{customer, make(chan struct{})}
	s.line <- v
	<-v.done
	return true
}

func (s *Shop) Serve(cut func(customer int)) {
	v := <-s.line
	cut(v.customer)
	s.free.Add(1)
	close(v.done)
}
