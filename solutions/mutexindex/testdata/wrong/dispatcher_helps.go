// When no helper is free the dispatcher does the work itself, and nothing is handed out while it
// sticks.
//
// want: needless-wait

package mutexindex

import "sync"

func Process(n, workers int, work func(i int)) {
	helpers := make(chan struct{}, workers-1)
	var wg sync.WaitGroup
	for i := range n {
		select {
		case helpers <- struct{}{}:
			wg.Go(func() {
				work(i)
				<-helpers
			})
		default:
			work(i)
		}
	}
	wg.Wait()
}
