// N interchangeable goroutines go R times through a barrier of two turnstiles.
package main

import (
	"sync/atomic"

	"turnstile/harness/prim"
)

const N, R = 3, 2

var (
	guard    = prim.NewSemaphore(1)
	entrance = prim.NewSemaphore(0)
	exit     = prim.NewSemaphore(1)
	inside   int
	arrivals [R]atomic.Int32
)

func worker() {
	for round := range R {
		arrivals[round].Add(1)

		guard.Wait()
		inside++
		if inside == N {
			exit.Wait()
			entrance.Signal()
		}
		guard.Signal()
		entrance.Wait()
		entrance.Signal()

		guard.Wait()
		inside--
		if inside == 0 {
			entrance.Wait()
			exit.Signal()
		}
		guard.Signal()
		exit.Wait()
		exit.Signal()

		if arrivals[round].Load() != N {
			panic("somebody has yet to arrive")
		}
	}
}

func main() {
	for range N {
		go worker()
	}
}
