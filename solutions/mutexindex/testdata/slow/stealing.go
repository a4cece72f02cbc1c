// Each worker starts with a stripe, and steals from the others when its own is done.

package mutexindex

import (
	"sync"
	"sync/atomic"
)

func Process(n, workers int, work func(i int)) {
	taken := make([]atomic.Int64, workers)
	var all sync.WaitGroup
	for me := range workers {
		all.Go(func() {
			for k := range workers {
				stripe := (me + k) % workers
				for {
					i := stripe + workers*int(taken[stripe].Add(1)-1)
					if i >= n {
						break
					}
					work(i)
				}
			}
		})
	}
	all.Wait()
}
