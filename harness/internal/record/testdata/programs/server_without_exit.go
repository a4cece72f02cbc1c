// The item goes by the other channel and is served. The server has no exit.

package main

import "sync"

func main() {
	chair, bench := make(chan int), make(chan int, 1)
	var wg sync.WaitGroup
	wg.Add(1)
	go func() {
		for {
			select {
			case <-chair:
			case <-bench:
			}
			wg.Done()
		}
	}()
	select {
	case chair <- 1:
	default:
		bench <- 1
	}
	wg.Wait()
}

// want: What tells go1 to leave its loop at line 13
// never: signal was lost
