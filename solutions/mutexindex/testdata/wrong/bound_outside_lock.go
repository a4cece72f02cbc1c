// The bound is tested outside the lock.
//
// want: race, safety

package mutexindex

import "sync"

func Process(n, workers int, work func(i int)) {
	var mu sync.Mutex
	next := 0
	var wg sync.WaitGroup
	for range workers {
		wg.Go(func() {
			for next < n {
				mu.Lock()
				i := next
				next++
				mu.Unlock()
				work(i)
			}
		})
	}
	wg.Wait()
}
