// N goroutines take a test-and-set lock R times each, and hand it on in order of their ids.
package main

import (
	"sync/atomic"

	"turnstile/harness/prim"
)

const N, R = 3, 2

var (
	held    prim.Flag
	waiting [N]atomic.Bool
	inside  atomic.Int32
)

func worker(me int) {
	for range R {
		waiting[me].Store(true)
		taken := true
		for taken && waiting[me].Load() {
			taken = held.TestAndSet()
		}
		waiting[me].Store(false)

		if inside.Add(1) != 1 {
			panic("two are inside")
		}
		inside.Add(-1)

		next := (me + 1) % N
		for next != me && !waiting[next].Load() {
			next = (next + 1) % N
		}
		if next == me {
			held.Clear()
		} else {
			waiting[next].Store(false)
		}
	}
}

func main() {
	for id := range N {
		go worker(id)
	}
}
