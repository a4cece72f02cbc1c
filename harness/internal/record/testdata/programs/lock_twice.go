// want: waiting for mu, which it holds itself
// want: waiting to receive from a nil channel

package main

import "sync"

func main() {
	var mu sync.Mutex
	var c chan int
	go func() { <-c }()
	mu.Lock()
	mu.Lock()
}
