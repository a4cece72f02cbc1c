// want: head=n#2
// want: main panics at main.go:\d+: lost one
// want: read head at line \d+ and acted on it

package main

import "sync"

type node struct {
	v    int
	next *node
}

var head *node
var mu sync.Mutex

func push(v int) {
	mu.Lock()
	old := head
	mu.Unlock()
	n := &node{v: v, next: old}
	mu.Lock()
	head = n
	mu.Unlock()
}

func main() {
	var wg sync.WaitGroup
	for i := range 2 {
		wg.Go(func() { push(i) })
	}
	wg.Wait()
	if head.next == nil {
		panic("lost one")
	}
}
