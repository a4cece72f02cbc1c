// Add is inside the goroutine.

package mutexindex

import (
	"fmt"
	"sync"
)

func Process(n, workers int, work func(i int)) {
	next := 0
	var wg sync.WaitGroup
	for w := 0; w < workers; w++ {
		go func() {
			wg.Add(1)
			defer wg.Done()
			for next < n {
				fmt.Printf("worker %d takes %d\n", w, next)
				work(next)
				next++
			}
		}()
	}
	wg.Wait()
}

// want: Hint: `wg.Add\(1\)` at line 15 is inside the goroutine
