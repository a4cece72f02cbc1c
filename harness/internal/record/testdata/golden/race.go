package main

import "sync"

func main() {
	var mu sync.Mutex
	count := 0
	go func() {
		mu.Lock()
		count++
		mu.Unlock()
	}()
	println(count)
}
