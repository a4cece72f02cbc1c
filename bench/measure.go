package main

import (
	"bytes"
	"cmp"
	"fmt"
	"os/exec"
	"slices"
	"time"
)

// cost is what a command took, together with the processes that it started.
type cost struct {
	wall, cpu time.Duration
	memory    int64 // the peak, in bytes; 0 if unknown
	output    []byte
}

// then returns the cost of one command followed by another.
func (c cost) then(next cost) cost {
	return cost{c.wall + next.wall, c.cpu + next.cpu, max(c.memory, next.memory), next.output}
}

// measure runs a command, which must succeed.
func measure(dir, name string, args ...string) (cost, error) {
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &stdout, &stderr
	// The race detector's runtime sleeps for a second when a program exits, which would flatter us.
	cmd.Env = append(cmd.Environ(), "GORACE=atexit_sleep_ms=0")
	start := time.Now()
	if err := cmd.Start(); err != nil {
		return cost{}, err
	}
	peak := watchMemory(cmd)
	err := cmd.Wait()
	c := cost{wall: time.Since(start), cpu: cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime(), output: stdout.Bytes()}
	c.memory = peak()
	if err != nil {
		return cost{}, fmt.Errorf("%s: %w\n%.2000s%.2000s", cmd, err, stdout.Bytes(), stderr.Bytes())
	}
	return c, nil
}

// median makes up to five runs, fewer if they are long, and returns the middle one by wall time.
func median(run func() (cost, error)) (cost, error) {
	const mostRuns, enough = 5, 20 * time.Second
	var costs []cost
	var spent time.Duration
	for len(costs) < mostRuns && (spent < enough || len(costs)%2 == 0) { // only an odd number has a middle
		c, err := run()
		if err != nil {
			return cost{}, err
		}
		costs = append(costs, c)
		spent += c.wall
	}
	slices.SortFunc(costs, func(a, b cost) int { return cmp.Compare(a.wall, b.wall) })
	return costs[len(costs)/2], nil
}
