// The value receivers are right, and the mutex is locked twice.

package main

import (
	"sync"
)

type config struct {
	mu *sync.Mutex
	n  int
}

func (c config) with(n int) config {
	c.n = n
	return c
}
func (c config) lock() {
	c.mu.Lock()
}
func main() {
	c := config{mu: new(sync.Mutex)}.with(2)
	c.lock()
	c.lock()
}

// want: has not given it back
// never: value receiver
