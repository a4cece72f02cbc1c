// want: state=busy
// want: ages=map\["ann":3\]
// want: queue=\[\{1 true\}\]
// want: grid\[1\]\[2\]=1\.5
// want: jobs=\[4\]
// want: jobs=\[4\],closed
// want: current=(s|new)
// want: panic\("stop"\) <- panics .*defer mu\.Unlock

package main

import (
	"sync"
	"sync/atomic"
)

type mode int

const (
	idle mode = iota
	busy
)

type request struct {
	id     int
	urgent bool
}

type settings struct{ limit int }

var (
	mu      sync.Mutex
	state   mode
	ages    = map[string]int{}
	queue   []request
	grid    [2][3]float64
	jobs    = make(chan int, 2)
	current atomic.Pointer[settings]
)

func main() {
	mu.Lock()
	defer mu.Unlock()
	state = busy
	ages["ann"] = 3
	queue = append(queue, request{1, true})
	grid[1][2] = 1.5
	jobs <- 4
	close(jobs)
	s := &settings{1}
	current.Store(s)
	panic("stop")
}
