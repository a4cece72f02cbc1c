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
	// leaps is how many lengths of time may pass unasked, from a microsecond to a day and a half. It
	// is more than a search tries, which therefore proves nothing of a program that could tell.
	leaps = 38
)

var clock = Time{sec: start}

func clockRuns() bool { return machine.Timed() || machine.Recording() }

// syncClock is the point before a use of the clock, if other goroutines could tell.
func syncClock() {
	if machine.Timed() {
		machine.Sync()
	}
}

// dueIn returns what the clock will show after d.
func dueIn(d Duration) Time {
	if !clockRuns() {
		return Time{}
	}
	return clock.Add(max(d, 0))
}

// reach moves the clock on to due, unless it is past that.
func reach(due Time) {
	if clockRuns() && due.After(clock) {
		clock = due
	}
}

func Now() Time {
	switch {
	case machine.Timed():
		mayLeap()
		return clock
	case machine.Recording():
		return Time{sec: start}.showing(clock)
	}
	return Time{sec: start}
}

// mayLeap asks a timer whether time has passed, so that in a fair run every deadline comes.
func mayLeap() {
	passed := make(chan struct{})
	machine.SetTimer(passed, machine.Once, struct{}{})
	select {
	case <-passed:
		leap := Microsecond << machine.Choose(leaps)
		clock = clock.Add(leap)
	default:
	}
}

func Since(t Time) Duration { return Now().Sub(t) }

func Until(t Time) Duration { return t.Sub(Now()) }

func Sleep(d Duration) {
	if !clockRuns() {
		machine.Delay()
		return
	}
	syncClock()
	due := dueIn(d)
	machine.Delay()
	syncClock()
	reach(due)
}
