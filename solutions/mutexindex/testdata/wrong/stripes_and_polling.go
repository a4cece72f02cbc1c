// Fixed stripes, and a caller that polls for their end. The lesser fault must not hide the other.
//
// want: busy-wait, needless-wait

package mutexindex

import (
	"sync/atomic"
	"time"
)

func Process(n, workers int, work func(i int)) {
	var left atomic.Int64
	left.Store(int64(workers))
	for w := range workers {
		go func() {
			for i := w; i < n; i += workers {
				work(i)
			}
			left.Add(-1)
		}()
	}
	for left.Load() > 0 {
		time.Sleep(time.Millisecond)
	}
}
