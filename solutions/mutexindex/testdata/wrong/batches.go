// Indices are started in batches, and each batch waits for its slowest.
//
// want: needless-wait

package mutexindex

import "sync"

func Process(n, workers int, work func(i int)) {
	for first := 0; first < n; first += workers {
		var wg sync.WaitGroup
		for i := first; i < min(n, first+workers); i++ {
			wg.Go(func() { work(i) })
		}
		wg.Wait()
	}
}
