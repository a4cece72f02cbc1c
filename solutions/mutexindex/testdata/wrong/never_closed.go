// The workers wait for ever on a channel that nobody closes.
//
// want: leak

package mutexindex

import "sync"

func Process(n, workers int, work func(i int)) {
	indices := make(chan int)
	var wg sync.WaitGroup
	wg.Add(n)
	for range workers {
		go func() {
			for i := range indices {
				work(i)
				wg.Done()
			}
		}()
	}
	for i := range n {
		indices <- i
	}
	wg.Wait()
}
