// Each worker adds itself to the WaitGroup, which may be too late.
//
// want: safety

package mutexindex

import (
	"sync"
	"sync/atomic"
)

func Process(n, workers int, work func(i int)) {
	var next atomic.Int64
	var wg sync.WaitGroup
	for range workers {
		go func() {
			wg.Add(1)
			defer wg.Done()
			for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
				work(i)
			}
		}()
	}
	wg.Wait()
}
