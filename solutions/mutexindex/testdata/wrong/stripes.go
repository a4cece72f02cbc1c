// Each worker has a fixed stripe of indices, which wait when it is stuck.
//
// want: needless-wait

package mutexindex

import "sync"

func Process(n, workers int, work func(i int)) {
	var wg sync.WaitGroup
	for first := range workers {
		wg.Go(func() {
			for i := first; i < n; i += workers {
				work(i)
			}
		})
	}
	wg.Wait()
}
