// An atomic counter hands the indices out.

package mutexindex

import (
	"sync"
	"sync/atomic"
)

func Process(n, workers int, work func(i int)) {
	var taken atomic.Int64
	var wg sync.WaitGroup
	for range workers {
		wg.Go(func() {
			for i := int(taken.Add(1)) - 1; i < n; i = int(taken.Add(1)) - 1 {
				work(i)
			}
		})
	}
	wg.Wait()
}
