// Guided self-scheduling: a worker takes a share of what is left, and the rest of its share waits when
// it sticks.
//
// want: needless-wait

package mutexindex

import "sync"

func Process(n, workers int, work func(i int)) {
	var mu sync.Mutex
	next := 0
	take := func() (from, to int) {
		mu.Lock()
		defer mu.Unlock()
		from = next
		next = min(n, next+max(1, (n-next)/(2*workers)))
		return from, next
	}
	var wg sync.WaitGroup
	for range workers {
		wg.Go(func() {
			for from, to := take(); from < to; from, to = take() {
				for i := from; i < to; i++ {
					work(i)
				}
			}
		})
	}
	wg.Wait()
}
