package code

import (
	"go/version"
	"slices"
)

// Traits are facts about a program as a whole. Some behaviour of Go costs many states, and is modelled
// only for a program that could notice it.
type Traits uint8

// The traits.
const (
	ReadsClock       Traits = 1 << iota // more than prints, sleeps and seeds depends on what the clock says
	CountsBytes                         // it looks at how many bytes a print wrote
	CountsGoroutines                    // it may call runtime.NumGoroutine
	HasBubbles                          // it may use testing/synctest
	AwaitsIdle                          // it may wait until all the other goroutines are blocked
	Virtual                             // it was compiled for the VirtualClock
	OldTimers                           // its main package is for a Go before 1.23
)

// Has reports whether t holds any of the given traits.
func (t Traits) Has(some Traits) bool { return t&some != 0 }

// Clock says how long sleeps and timers take.
type Clock uint8

// The clocks.
const (
	AnyClock     Clock = iota // any time at all
	VirtualClock              // exactly their length, and time passes only while all goroutines are blocked
)

// Option changes how a program is compiled.
type Option func(*Traits)

// WithClock chooses the clock. That has to be done this early because it decides whether the lengths
// of sleeps belong to a state.
func WithClock(clock Clock) Option {
	return func(traits *Traits) {
		if clock == VirtualClock {
			*traits |= Virtual
		}
	}
}

// noteGoVersion adds the trait that comes from the main package's go line.
func (c *compiler) noteGoVersion() {
	main := c.source.Packages[len(c.source.Packages)-1]
	if goVersion := main.Types.GoVersion(); goVersion != "" && version.Compare(version.Lang(goVersion), "go1.23") < 0 {
		c.Traits |= OldTimers
	}
}

// findAlarmSite sets AlarmSite, if the program's traits let it make alarms.
func (c *compiler) findAlarmSite() {
	if !c.Traits.Has(Virtual | HasBubbles | AwaitsIdle) {
		return
	}
	alarm := c.machine.Type("Alarm").Type()
	if i := slices.IndexFunc(c.Sites, func(s *Site) bool { return s != nil && s.Elem.Go == alarm }); i >= 0 {
		c.AlarmSite = c.Sites[i]
	}
}
