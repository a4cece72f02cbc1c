// Never starts more than 64 workers.
//
// want: needless-wait
// needs: 65 workers

package mutexindex

import (
	"sync"
	"sync/atomic"
)

func Process(n, workers int, work func(i int)) {
	var taken atomic.Int64
	var wg sync.WaitGroup
	for range min(workers, 64) {
		wg.Go(func() {
			for i := int(taken.Add(1)) - 1; i < n; i = int(taken.Add(1)) - 1 {
				work(i)
			}
		})
	}
	wg.Wait()
}
