package main

import "sync/atomic"

func main() {
	var ready atomic.Int32
	ready.Add(1)
	for ready.Load() < 2 {
	}
}
