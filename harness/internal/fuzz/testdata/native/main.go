// This file runs generated programs natively. Its one argument lists the index of the first, how often to
// run each, how many milliseconds make a hang, and whether to run them in a bubble. It writes what it sees
// to standard error, where the race detector's reports come in between, and exits at the first hang.
package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"runtime"
	"strconv"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

// pause varies the schedule, by means that order no memory.
func pause() {
	switch rand.IntN(4) {
	case 0:
		runtime.Gosched()
	case 1:
		for range rand.IntN(20_000) {
		}
	}
}

// begun counts the runs. Only goroutines that are no part of a program touch it.
var begun atomic.Int64

// watch counts its own turns and not the time, so that a busy machine is not taken for a hang.
func watch(patience int) {
	for idle, last := 0, begun.Load(); idle < patience; idle++ {
		time.Sleep(time.Millisecond)
		if now := begun.Load(); now != last {
			idle, last = 0, now
		}
	}
	fmt.Fprintln(os.Stderr, "\nhang")
	os.Exit(0)
}

func main() {
	var runs, first, patience int
	var bubble bool
	if _, err := fmt.Sscan(os.Args[1], &first, &runs, &patience, &bubble); err != nil {
		panic(err)
	}
	os.Args = os.Args[:1]
	go watch(patience)
	all := func(t *testing.T) {
		for i := first; i < len(programs); i++ {
			fmt.Fprintln(os.Stderr, "\nprogram", i)
			seen := map[string]bool{}
			for range runs {
				begun.Add(1)
				var outcome string
				if bubble {
					synctest.Test(t, func(*testing.T) { outcome = programs[i]() })
				} else {
					outcome = programs[i]()
				}
				if !seen[outcome] {
					seen[outcome] = true
					fmt.Fprintln(os.Stderr, "outcome", strconv.Quote(outcome))
				}
			}
		}
		os.Exit(0)
	}
	testing.Main(func(_, _ string) (bool, error) { return true, nil }, []testing.InternalTest{{Name: "Programs", F: all}}, nil, nil)
}
