// Package mutexindex shares numbered jobs out among workers.
package mutexindex

import "turnstile/harness/prim"

// Process calls work once for each i in [0, n), on at most workers goroutines at a time, and returns
// when all the calls have.
//
// Invariant: every index below next has been given to exactly one worker.
func Process(n, workers int, work func(i int)) {
	mutex := prim.NewSemaphore(1) // guards next
	next := 0
	take := func() int {
		mutex.Wait()
		i := next
		next++
		mutex.Signal()
		return i
	}

	stopped := prim.NewSemaphore(0)
	for range workers {
		go func() {
			for i := take(); i < n; i = take() {
				work(i)
			}
			stopped.Signal()
		}()
	}
	for range workers {
		stopped.Wait()
	}
}
