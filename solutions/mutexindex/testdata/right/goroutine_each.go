// A goroutine for each index, started when one of the places is free.

package mutexindex

func Process(n, workers int, work func(i int)) {
	places := make(chan struct{}, workers)
	for i := n - 1; i >= 0; i-- {
		places <- struct{}{}
		go func() {
			defer func() { <-places }()
			work(i)
		}()
	}
	for range workers {
		places <- struct{}{}
	}
}
