// Package latchtest holds the scenarios of the exercise latch.
package latchtest

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Latch is what the scenarios need of a solution.
type Latch interface {
	CountDown()
	Wait()
}

// Family makes a latch that stands at n.
type Family func(n int) Latch

// Of returns the family of a solution's constructor.
func Of[L Latch](construct func(n int) L) Family {
	return func(n int) Latch { return construct(n) }
}

// Users is a latch with goroutines that each make either call in every turn.
func (f Family) Users(n, goroutines int) drive.Setup {
	return drive.Setup{
		Size: scenario.Sprintf("n = %d, %s", n, drive.Count(goroutines, "goroutine")),
		Start: func(t *scenario.T, c *drive.Client) {
			r := f.newReferee(c, n)
			c.Finally(r.open)
			calls := []func(t *scenario.T){r.countDown, r.wait}
			c.Crowd(t, "G", goroutines, func(t *scenario.T) {
				for way, ok := c.Next(t, 2); ok; way, ok = c.Next(t, 2) {
					calls[way](t)
				}
			})
		},
	}
}

// Crowd has a goroutine for each call. Nothing settles, so it also runs natively.
func (f Family) Crowd(n, waiters int) scenario.Check {
	size := scenario.Sprintf("n = %d, %s", n, drive.Count(waiters, "waiter"))
	return drive.Script("the latch opens at 0, and no sooner", size, func(t *scenario.T, c *drive.Client) {
		r := f.newReferee(c, n)
		drive.Crowd(t, "W", waiters, r.wait)
		drive.Crowd(t, "C", n, r.countDown)
	})
}
