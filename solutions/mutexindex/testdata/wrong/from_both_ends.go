// Half the workers go up to the middle and half go down to it, so one half is not helped by the other.
//
// want: needless-wait

package mutexindex

import (
	"sync"
	"sync/atomic"
)

func Process(n, workers int, work func(i int)) {
	var wg sync.WaitGroup
	team := func(from, to, size int) {
		var next atomic.Int64
		next.Store(int64(from))
		for range size {
			wg.Go(func() {
				for i := int(next.Add(1)) - 1; i < to; i = int(next.Add(1)) - 1 {
					work(i)
				}
			})
		}
	}
	if workers < 4 {
		team(0, n, workers)
	} else {
		team(0, n/2, workers/2)
		team(n/2, n, workers-workers/2)
	}
	wg.Wait()
}
