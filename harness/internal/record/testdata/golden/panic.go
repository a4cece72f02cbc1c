package main

import "sync/atomic"

var (
	tickets atomic.Int32
	sold    = make(chan bool, 2)
)

func sell() {
	if tickets.Load() > 0 {
		if tickets.Add(-1) < 0 {
			panic("sold twice")
		}
	}
	sold <- true
}

func main() {
	tickets.Store(1)
	go sell()
	sell()
}
