// n=8, 2 workers. A thief has cut half off a range but not yet published it; the other worker finds
// nothing and ends. The thief then sticks on index 6, and 7 is never started.
//
// want: needless-wait

package mutexindex

import (
	"sync"
)

type span struct {
	mu     sync.Mutex
	lo, hi int
}

func (s *span) pop() (int, bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.lo == s.hi {
		return 0, false
	}
	s.lo++
	return s.lo - 1, true
}
func (s *span) split() (lo, hi int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.lo == s.hi {
		return 0, 0
	}
	lo, hi = (s.lo+s.hi)/2, s.hi
	s.hi = lo
	return
}
func Process(n, workers int, work func(i int)) {
	spans := make([]span, workers)
	for w := range spans {
		spans[w].lo, spans[w].hi = w*n/workers, (w+1)*n/workers
	}
	var wg sync.WaitGroup
	for w := range spans {
		wg.Add(1)
		go func() {
			defer wg.Done()
			mine := &spans[w]
			for {
				if i, ok := mine.pop(); ok {
					work(i)
					continue
				}
				lo, hi := 0, 0
				for k := 1; k < workers && lo == hi; k++ {
					lo, hi = spans[(w+k)%workers].split()
				}
				if lo == hi {
					return
				}
				mine.mu.Lock()
				mine.lo, mine.hi = lo+1, hi
				mine.mu.Unlock()
				work(lo)
			}
		}()
	}
	wg.Wait()
}
