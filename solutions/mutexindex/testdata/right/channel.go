// The caller feeds the indices into a channel.

package mutexindex

import "sync"

func Process(n, workers int, work func(i int)) {
	indices := make(chan int)
	var wg sync.WaitGroup
	for range workers {
		wg.Go(func() {
			for i := range indices {
				work(i)
			}
		})
	}
	for i := range n {
		indices <- i
	}
	close(indices)
	wg.Wait()
}
