// All the indices go into a channel of 1,000 before any worker starts.
//
// want: deadlock
// needs: 1,001 indices

package mutexindex

import "sync"

func Process(n, workers int, work func(i int)) {
	indices := make(chan int, 1000)
	for i := range n {
		indices <- i
	}
	close(indices)
	var wg sync.WaitGroup
	for range workers {
		wg.Go(func() {
			for i := range indices {
				work(i)
			}
		})
	}
	wg.Wait()
}
