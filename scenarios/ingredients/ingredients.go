// Package ingredients holds the scenarios of the exercise smokers: the cigarette smokers.
package ingredients

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Table is what the scenarios need of a solution.
type Table interface {
	Put(ingredient int)
	Take(has int)
}

// Family makes a table. Its methods make checks of such tables.
type Family func() Table

// Of returns the family of a solution's constructor.
func Of[T Table](construct func() T) Family {
	return func() Table { return construct() }
}

// Users sets up a table, the three smokers, and agents who put down whatever they please. Smokers who
// still wait at the end get what they lack, so its checks must settle.
func (f Family) Users(agents int) drive.Setup {
	return drive.Setup{
		Size: "3 smokers, " + drive.Count(agents, "agent"),
		Start: func(t *scenario.T, c *drive.Client) {
			b := f.newTable(c)
			c.Finally(b.feed)
			c.Crowd(t, "agent", agents, func(t *scenario.T) {
				for ingredient, ok := c.Next(t, kinds); ok; ingredient, ok = c.Next(t, kinds) {
					b.put(t, ingredient)
				}
			})
			for has := range kinds {
				c.Go(t, drive.Name("S", has), func(t *scenario.T) {
					for c.More(t) {
						b.take(t, has)
					}
				})
			}
		},
	}
}

// Stepwise tries every sequence of so many calls, and settles after each. That reaches further than
// [Family.Users] does, since no calls race.
func (f Family) Stepwise(calls int) scenario.Check {
	return drive.Script(prompt.Clause, "any "+drive.Count(calls, "call")+", one by one", func(t *scenario.T, c *drive.Client) {
		b := f.newTable(c)
		c.Finally(b.feed)
		for range calls {
			// A Put of any kind, or a Take by any smoker. One who is waiting already cannot call again.
			call := scenario.Choose(2 * kinds)
			if kind := call % kinds; call < kinds || b.waiting[kind].Load() > 0 {
				c.Go(t, "agent", func(t *scenario.T) { b.put(t, kind) })
			} else {
				c.Go(t, drive.Name("S", kind), func(t *scenario.T) { b.take(t, kind) })
			}
			c.Settle(t)
		}
	})
}

// Deal is the problem as it was first posed. The agent puts down the pair that the next of the given
// smokers needs, and waits until that has been smoked.
func (f Family) Deal(smokers ...int) scenario.Check {
	size := drive.Count(len(smokers), "pair") + ", one at a time"
	return drive.Script(prompt.Clause, size, func(t *scenario.T, c *drive.Client) {
		b := f.newTable(c)
		smoked := make([]scenario.Gate, len(smokers))
		packed := make([][kinds]bool, len(smokers)) // plain, so that a missing hand-over is a race
		for has := range kinds {
			c.Go(t, drive.Name("S", has), func(t *scenario.T) {
				for round, smoker := range smokers {
					if smoker != has {
						continue
					}
					b.take(t, has)
					if first, second := needs(has); !packed[round][first] || !packed[round][second] {
						t.Breaks(supplied, "Take(%d) returned before its ingredients were put down.", has)
					}
					smoked[round].Open()
				}
			})
		}
		c.Go(t, "agent", func(t *scenario.T) {
			for round, has := range smokers {
				for ingredient := range kinds {
					if ingredient != has {
						packed[round][ingredient] = true
						b.put(t, ingredient)
					}
				}
				smoked[round].Wait()
			}
		})
	})
}

// Flood sets up agents who put down so many pairs for one smoker, all at once, and that smoker.
func (f Family) Flood(has, agentsEach, pairs int) drive.Setup {
	return drive.Setup{
		Size: scenario.Sprintf("%d agents, %s for smoker %d", 2*agentsEach, drive.Count(pairs, "pair"), has),
		Start: func(t *scenario.T, c *drive.Client) {
			b := f.newTable(c)
			first, second := needs(has)
			c.Share(t, "A", agentsEach, pairs, func(t *scenario.T) { b.put(t, first) })
			c.Share(t, "B", agentsEach, pairs, func(t *scenario.T) { b.put(t, second) })
			c.Share(t, "S", 1, pairs, func(t *scenario.T) { b.take(t, has) })
		},
	}
}

// Hoard heaps up one ingredient and then another, before the smoker who needs them comes.
func (f Family) Hoard(has, pairs int) scenario.Check {
	size := drive.Count(pairs, "pair") + " for an absent smoker"
	return drive.Script(freePut.Clause, size, func(t *scenario.T, c *drive.Client) {
		b := f.newTable(c)
		first, second := needs(has)
		for _, ingredient := range []int{first, second} {
			c.Share(t, "agent", 1, pairs, func(t *scenario.T) { b.put(t, ingredient) })
			c.Settle(t)
		}
		c.Share(t, "S", 1, pairs, func(t *scenario.T) { b.take(t, has) })
		c.Settle(t)
	})
}
