// A Cond with no L.

package main

import (
	"sync"
)

func main() {
	c := &sync.Cond{}
	c.L.Lock()
}

// want: `c.L` is nil.*Hint: c is a Cond whose L is nil
