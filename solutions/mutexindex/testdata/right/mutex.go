// Takes the index under the lock, and works outside it.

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
					mu.Unlock()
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
