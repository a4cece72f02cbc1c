// A value receiver copies an embedded mutex.

package main

import (
	"sync"
)

type counter struct {
	sync.Mutex
	n *int
}

func (c counter) inc() {
	c.Lock()
	*c.n++
	c.Unlock()
}
func main() {
	c := counter{n: new(int)}
	go c.inc()
	c.inc()
}

// want: Hint: inc has a value receiver at line 14
