// Package jitter shakes the schedule of real goroutines without ordering their memory accesses.
package jitter

import (
	"math/rand/v2"
	"runtime"
)

var (
	seed  Int // 0 while there is no jitter
	draws Int
)

// Seed starts a new sequence of pauses. With 0, Pause does nothing, which is how a program starts.
func Seed(value int) {
	seed.Store(value)
	draws.Store(0)
}

// Pause goes straight on, lets the others run, or falls well behind them, as the seed decides.
// It never sleeps: the shortest sleep of an operating system outlasts most scenarios.
func Pause() {
	current := seed.Load()
	if current == 0 {
		return
	}
	var source rand.PCG
	source.Seed(uint64(current), uint64(draws.Add(1)))
	for range yields[source.Uint64()%uint64(len(yields))] {
		runtime.Gosched()
	}
}

// yields holds how often a Pause may yield. Each entry is as likely as any other.
var yields = [...]int{0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 12}
