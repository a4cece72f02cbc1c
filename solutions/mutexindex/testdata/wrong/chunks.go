// Takes several indices at a time when n is large, so that a slow one holds up those behind it.
//
// want: needless-wait
// needs: 2,048 indices for each worker

package mutexindex

import (
	"sync"
	"sync/atomic"
)

func Process(n, workers int, work func(i int)) {
	var next atomic.Int64
	var wg sync.WaitGroup
	chunk := max(1, n/(workers*1024))
	for range workers {
		wg.Go(func() {
			for {
				hi := int(next.Add(int64(chunk)))
				lo := hi - chunk
				if lo >= n {
					return
				}
				for i := lo; i < min(hi, n); i++ {
					work(i)
				}
			}
		})
	}
	wg.Wait()
}
