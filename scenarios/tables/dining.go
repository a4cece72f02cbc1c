package tables

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Diners sets up a table whose philosophers eat as they please.
func (f Family) Diners(n int) drive.Setup {
	return drive.Setup{
		Size:  describe(n),
		Turn:  "meal",
		Start: func(t *scenario.T, c *drive.Client) { c.Roam(t, f.newTable(c, n).everybody()...) },
	}
}

// Wander samples histories of about the given number of calls.
func (f Family) Wander(n, moves int) scenario.Check { return f.Diners(n).Long((moves + 1) / 2) }

// Independent samples histories of a table beside a larger one.
func (f Family) Independent(n int) scenario.Check {
	return drive.Both(f.Diners(n), f.Diners(n+1)).Long(8 * n)
}

// Dinner has every philosopher eat the same number of meals.
func (f Family) Dinner(n, meals int) scenario.Check {
	size := describe(n) + ", " + drive.Count(meals, "meal") + " each"
	return drive.Script("neighbours never eat together, and all get to eat", size, func(t *scenario.T, c *drive.Client) {
		drive.Visit(t, meals, f.newTable(c, n).everybody()...)
	})
}

// SlowEater has everybody else get hungry while one philosopher eats.
func (f Family) SlowEater(n, seat int) scenario.Check {
	size := scenario.Sprintf("%s, P%d eating", describe(n), seat)
	return drive.Script("the neighbours of a slow eater wait, asleep", size, func(t *scenario.T, c *drive.Client) {
		var full scenario.Gate
		table := f.newTable(c, n)
		drive.Stay(t, &full, table.part(seat))
		c.Settle(t)
		drive.Visit(t, 1, table.others(seat)...)
		c.Settle(t)
		full.Open()
	})
}

// Apart has each philosopher eat in turn, while each of its non-neighbours has a meal of its own.
func (f Family) Apart(n int) scenario.Check { return f.apart(n, 0, n, describe(n)) }

// ApartFrom is Apart with the one eater in seat.
func (f Family) ApartFrom(n, seat int) scenario.Check {
	return f.apart(n, seat, seat+1, scenario.Sprintf("%s, P%d eating", describe(n), seat))
}

func (f Family) apart(n, from, to int, size string) scenario.Check {
	return drive.Script(apart.Clause, size, func(t *scenario.T, c *drive.Client) {
		table := f.newTable(c, n)
		for seat := from; seat < to; seat++ {
			var full scenario.Gate
			drive.Stay(t, &full, table.part(seat))
			c.Settle(t)
			for distance := 2; distance < n-1 && table.hungry.Load() == 0; distance++ {
				drive.Visit(t, 1, table.part((seat+distance)%n))
				c.Settle(t)
			}
			full.Open()
			t.Join()
		}
	})
}
