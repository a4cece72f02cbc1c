// want: has held c\.RWMutex for reading since line \d+, and asks for it again
// want: The cycle

package main

import "sync"

type cache struct {
	sync.RWMutex
	m map[string]int
}

func (c *cache) size() int {
	c.RLock()
	defer c.RUnlock()
	return len(c.m)
}
func (c *cache) get(k string) int {
	c.RLock()
	defer c.RUnlock()
	if c.size() == 0 {
		return 0
	}
	return c.m[k]
}

func main() {
	c := &cache{m: map[string]int{}}
	go func() {
		c.Lock()
		c.m["a"] = 1
		c.Unlock()
	}()
	c.get("a")
}
