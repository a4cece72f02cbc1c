// Package time is the checker's model of time.
//
// Sleeps and timers take any time at all. The clock only has to be consistent with them: it never
// goes back, and shows at least the time that has been waited. A clock that moves makes every state
// new, so in a search it stands still unless the program depends on what it says.
package time

import "turnstile/harness/internal/stdlib/model/machine"

const (
	// start is when every program begins: 2030-01-01 00:00:00 UTC.
	start = unixEpoch + 1893456000
	// leap is how much time may pass unasked before each reading, so that deadlines come.
	leap = Hour
	// longest keeps the clock from wrapping round.
	longest Duration = 1 << 62
)

var elapsed Duration

func clockRuns() bool { return machine.Timed() || machine.Recording() }

// syncClock is the point before a use of the clock, if other goroutines could tell.
func syncClock() {
	if machine.Timed() {
		machine.Sync()
	}
}

// dueIn returns what the clock will show after d.
func dueIn(d Duration) Duration {
	if !clockRuns() {
		return 0
	}
	return elapsed + min(max(d, 0), longest-elapsed)
}

// reach moves the clock on to due, unless it is past that.
func reach(due Duration) {
	if clockRuns() {
		elapsed = max(elapsed, due)
	}
}

func reading() Time {
	if machine.Timed() {
		return Time{sec: start}.Add(elapsed)
	}
	return Time{sec: start, lag: dueIn(0)}
}

func Now() Time {
	if machine.Timed() {
		leaps := make(chan struct{})
		machine.SetTimer(leaps, machine.Once, struct{}{})
		select {
		case <-leaps:
			reach(dueIn(leap))
		default:
		}
	}
	return reading()
}

func Since(t Time) Duration { return Now().Sub(t) }

func Until(t Time) Duration { return t.Sub(Now()) }

func Sleep(d Duration) {
	syncClock()
	due := dueIn(d)
	machine.Delay()
	syncClock()
	reach(due)
}
