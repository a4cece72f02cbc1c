// An assignment copies the mutex.

package main

import (
	"sync"
)

var forks = make([]sync.Mutex, 2)
var meals int

func eat() {
	f := forks[0]
	f.Lock()
	meals++
	f.Unlock()
}
func main() {
	go eat()
	eat()
}

// want: Hint: The assignment at line 13 copies `forks\[0\]`
