// The reporter's timeout starts again at every tick, so it never fires and the reporter never ends.
//
// want: leak

package mutexindex

import (
	"fmt"
	"sync"
	"sync/atomic"
	"time"
)

func Process(n, workers int, work func(i int)) {
	var next atomic.Int64
	var wg sync.WaitGroup
	finished := make(chan int, n)
	go report(finished)
	for range workers {
		wg.Go(func() {
			for {
				i := int(next.Add(1)) - 1
				if i >= n {
					return
				}
				work(i)
				finished <- i
			}
		})
	}
	wg.Wait()
}

// report prints progress, and is meant to end after a second without any.
func report(finished chan int) {
	tick := time.NewTicker(100 * time.Millisecond)
	defer tick.Stop()
	for done := 0; ; {
		select {
		case <-finished:
			done++
		case <-tick.C:
			fmt.Println(done, "done")
		case <-time.After(time.Second):
			return
		}
	}
}
