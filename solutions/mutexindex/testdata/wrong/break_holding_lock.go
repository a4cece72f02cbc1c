// A worker breaks out of the loop with the lock held.
//
// want: deadlock

package mutexindex

import "sync"

func Process(n, workers int, work func(i int)) {
	var mu sync.Mutex
	next := 0
	var wg sync.WaitGroup
	for range workers {
		wg.Go(func() {
			for {
				mu.Lock()
				if next == n {
					break
				}
				i := next
				next++
				mu.Unlock()
				work(i)
			}
		})
	}
	wg.Wait()
}
