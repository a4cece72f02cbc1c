// Done comes before the work, so a lock in main would not mend it.

package main

import (
	"fmt"
	"sync"
)

func main() {
	var wg sync.WaitGroup
	var mu sync.Mutex
	total := 0
	for range 2 {
		wg.Add(1)
		go func() {
			wg.Done()
			mu.Lock()
			total++
			mu.Unlock()
		}()
	}
	wg.Wait()
	fmt.Println(total)
}

// want: calls Done on wg at line 17, and only afterwards writes total at line 19
// never: otherwise right
// never: takes the lock
