// The counter is a package variable, which every call shares.
//
// want: safety

package mutexindex

import (
	"sync"
	"sync/atomic"
)

var taken atomic.Int64

func Process(n, workers int, work func(i int)) {
	taken.Store(0)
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
