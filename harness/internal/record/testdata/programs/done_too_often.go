// Done is called once too often.

package main

import (
	"sync"
)

func main() {
	var wg sync.WaitGroup
	wg.Add(1)
	for range 2 {
		go func() {
			wg.Done()
		}()
	}
	wg.Wait()
}

// want: calls Done on wg at line 14. That used up what was added at line 11
