// Package rings holds the scenarios of the exercise turns: goroutines that take turns round a ring.
package rings

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Ring is what the scenarios need of a solution.
type Ring interface {
	Do(id int, act func())
}

// Family makes a ring of n goroutines. Its methods make checks of such rings.
type Family func(n int) Ring

// Of returns the family of a solution's constructor.
func Of[R Ring](construct func(n int) R) Family {
	return func(n int) Ring { return construct(n) }
}

// Players sets up a ring whose goroutines come for its first so many turns. The last round need not
// be whole.
func (f Family) Players(n, acts int) drive.Setup {
	return drive.Setup{
		Size: scenario.Sprintf("%s, %s", drive.Count(n, "goroutine"), drive.Count(acts, "act")),
		Start: func(t *scenario.T, c *drive.Client) {
			r := f.newRing(c, n)
			for id := range n {
				c.Go(t, drive.Name("G", id), func(t *scenario.T) {
					for turn := id; turn < acts; turn += n {
						r.do(t, id)
					}
				})
			}
		},
	}
}
