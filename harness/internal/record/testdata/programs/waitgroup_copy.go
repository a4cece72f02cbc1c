// The WaitGroup is passed by value.

package main

import "sync"

func work(wg sync.WaitGroup) { wg.Done() }
func main() {
	var wg sync.WaitGroup
	wg.Add(1)
	go work(wg)
	wg.Wait()
}

// want: Hint: wg is passed by value at line 7
