// Nothing guards the index.
//
// want: race, safety

package mutexindex

import "sync"

func Process(n, workers int, work func(i int)) {
	next := 0
	var wg sync.WaitGroup
	for range workers {
		wg.Go(func() {
			for next < n {
				i := next
				next++
				work(i)
			}
		})
	}
	wg.Wait()
}
