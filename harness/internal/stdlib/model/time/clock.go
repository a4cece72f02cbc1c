// Package time is the checker's model of time.
//
// By default, sleeps and timers take any time at all. The clock only has to be consistent with them:
// it never goes back, and shows at least the time that has been waited. On a virtual clock they take
// exactly their time, which passes only while all goroutines are blocked: see [machine.Alarm].
//
// A clock that moves makes every state new, so in a search either kind stands still unless the
// program depends on what it says.
package time

import "turnstile/harness/internal/stdlib/model/machine"

const (
	// start is when every program begins: 2030-01-01 00:00:00 UTC.
	start = unixEpoch + 1893456000
	// leaps is how many lengths of time may pass though nobody sleeps: each power of two from a microsecond
	// to a day and a half. That is more outcomes than a search tries, so a program that could tell them
	// apart is never proved.
	leaps = 38
)

// programClock is the clock of the goroutines that are in no bubble.
var programClock = machine.Clock{Sec: start, Start: start}

func ownClock() *machine.Clock {
	if c := machine.BubbleClock(); c != nil {
		return c
	}
	return &programClock
}

func read(c *machine.Clock) Time { return Time{sec: c.Sec, nsec: c.Nsec} }

// clockRuns reports whether the clock has to move: the program depends on it, or a person will read its
// prints.
func clockRuns() bool { return machine.Timed() || machine.Recording() }

// drifts reports whether the program could tell that time passes while it runs.
func drifts() bool { return machine.Timed() && !machine.Virtual() }

// syncClock is the point before a use of the clock, if other goroutines could tell.
func syncClock() {
	if drifts() {
		machine.Point()
	}
}

// dueIn returns what the caller's clock will show after d.
func dueIn(d Duration) Time {
	if !clockRuns() {
		return Time{}
	}
	return read(ownClock()).Add(max(d, 0))
}

// reach moves c on to due, unless it is past that.
func reach(c *machine.Clock, due Time) {
	if clockRuns() && due.After(read(c)) {
		c.Sec, c.Nsec, readings = due.sec, due.nsec, 0
	}
}

// told returns an instant on c as the program gets to see it. Unless the program depends on the clock, that
// is always the start. While recording it also has a lag, so that prints show time passing.
func told(c *machine.Clock, t Time) Time {
	switch {
	case machine.Timed():
		return t
	case machine.Recording():
		return Time{sec: c.Start}.showing(t)
	}
	return Time{sec: c.Start}
}

func Now() Time {
	mayLeap()
	if machine.Timed() && machine.Virtual() && !machine.InBubble() {
		countReading()
	}
	return told(ownClock(), read(ownClock()))
}

// readings counts how often the program's virtual clock has been read since it last moved.
var readings int

// countReading puts a goroutine to sleep that seems to be watching the clock, which would otherwise
// never move.
func countReading() {
	const patience = 100
	readings++
	if readings > patience {
		Sleep(Millisecond)
	}
}

// passing delivers whenever time may have passed though nobody sleeps. It stays armed, so that in a fair
// run every deadline comes.
var passing chan leap

type leap struct{}

// mayLeap lets time pass or not, if the program could tell.
func mayLeap() {
	if !drifts() {
		return
	}
	if passing == nil {
		passing = make(chan leap)
		machine.SetTimer(passing, machine.Periodic, leap{})
	}
	select {
	case <-passing:
		length := Microsecond << machine.Choose(leaps)
		reach(&programClock, dueIn(length))
	default:
	}
}

func Since(t Time) Duration { return Now().Sub(t) }

func Until(t Time) Duration { return t.Sub(Now()) }

func Sleep(d Duration) {
	switch {
	case machine.Virtual():
		machine.Delay() // which is what a trace shows
		if d > 0 {
			<-After(d)
		}
	case clockRuns():
		syncClock()
		due := dueIn(d)
		machine.Delay()
		syncClock()
		reach(&programClock, due)
	default:
		machine.Delay()
	}
}
