// N philosophers eat R times each, and take the fork with the lower number first.
package main

import (
	"sync/atomic"

	"turnstile/harness/prim"
)

const N, R = 3, 2

var (
	forks  [N]*prim.Semaphore
	eating [N]atomic.Bool
)

func philosopher(me, low, high int) {
	for range R {
		forks[low].Wait()
		forks[high].Wait()
		eating[me].Store(true)
		if eating[(me+1)%N].Load() {
			panic("neighbours eat together")
		}
		eating[me].Store(false)
		forks[high].Signal()
		forks[low].Signal()
	}
}

func main() {
	for id := range N {
		forks[id] = prim.NewSemaphore(1)
	}
	for id := range N - 1 {
		go philosopher(id, id, id+1)
	}
	go philosopher(N-1, 0, N-1)
}
