// The indices come from a generator, whose variable is handed over by iter.Pull.

package mutexindex

import (
	"iter"
	"sync"
)

func Process(n, workers int, work func(i int)) {
	handedOut := 0
	next, stop := iter.Pull(func(yield func(int) bool) {
		for handedOut < n {
			handedOut++
			if !yield(handedOut - 1) {
				return
			}
		}
	})
	defer stop()
	var mu sync.Mutex
	var wg sync.WaitGroup
	for range workers {
		wg.Go(func() {
			for {
				mu.Lock()
				i, ok := next()
				mu.Unlock()
				if !ok {
					return
				}
				work(i)
			}
		})
	}
	wg.Wait()
	if handedOut != n {
		panic("an index was lost")
	}
}
