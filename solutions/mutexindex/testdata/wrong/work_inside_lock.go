// The work is done inside the lock.
//
// want: needless-wait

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
				work(i)
				mu.Unlock()
			}
		})
	}
	wg.Wait()
}
