// Process polls until the workers have stopped.
//
// want: busy-wait

package mutexindex

import (
	"sync/atomic"
	"time"
)

func Process(n, workers int, work func(i int)) {
	var taken atomic.Int64
	var stopped atomic.Int64
	for range workers {
		go func() {
			defer stopped.Add(1)
			for i := int(taken.Add(1)) - 1; i < n; i = int(taken.Add(1)) - 1 {
				work(i)
			}
		}()
	}
	for stopped.Load() < int64(workers) {
		time.Sleep(time.Millisecond)
	}
}
