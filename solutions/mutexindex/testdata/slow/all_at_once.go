// A goroutine for every index at once, of which a semaphore lets a few work.

package mutexindex

import "sync"

func Process(n, workers int, work func(i int)) {
	var all sync.WaitGroup
	places := make(chan struct{}, workers)
	for i := range n {
		all.Go(func() { places <- struct{}{}; defer func() { <-places }(); work(i) })
	}
	all.Wait()
}
