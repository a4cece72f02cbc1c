// The baton comes back too early.

package main

import (
	"sync"
	"sync/atomic"
)

func main() {
	const n = 3
	var here atomic.Int32
	var wg sync.WaitGroup
	baton := make(chan bool)
	for range n {
		wg.Go(func() {
			if here.Add(1) == n {
				baton <- true
				<-baton
			} else {
				<-baton
				baton <- true
			}
		})
	}
	wg.Wait()
}

// want: before it gets to `<-baton` at line 21
// never: closed it
