// Each worker declares its own mutex.

package mutexindex

import (
	"sync"
)

func Process(n, workers int, work func(i int)) {
	var wg sync.WaitGroup
	next := 0
	for range workers {
		wg.Go(func() {
			var mu sync.Mutex
			for {
				mu.Lock()
				i := next
				next++
				mu.Unlock()
				if i >= n {
					return
				}
				work(i)
			}
		})
	}
	wg.Wait()
}

// want: mu is made anew at line 14 for each
