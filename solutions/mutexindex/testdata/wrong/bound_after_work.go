// The bound is tested only after the work.
//
// want: safety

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
				i := next
				next++
				mu.Unlock()
				work(i)
				if i >= n-1 {
					break
				}
			}
		})
	}
	wg.Wait()
}
