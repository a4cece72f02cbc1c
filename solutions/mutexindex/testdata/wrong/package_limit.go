// All calls share a limit of eight running at once, or of their workers if that is more.
//
// want: needless-wait
// needs: two calls with 9 workers between them

package mutexindex

import (
	"sync"
	"sync/atomic"
)

var (
	mu      sync.Mutex
	changed = sync.NewCond(&mu)
	running int
)

func Process(n, workers int, work func(i int)) {
	var next atomic.Int64
	var wg sync.WaitGroup
	for range workers {
		wg.Go(func() {
			for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
				mu.Lock()
				for running >= max(8, workers) {
					changed.Wait()
				}
				running++
				mu.Unlock()
				work(i)
				mu.Lock()
				running--
				changed.Broadcast()
				mu.Unlock()
			}
		})
	}
	wg.Wait()
}
