package tables

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Siege sets up a table, as [Family.Diners] does. When the turns are used up, any one philosopher
// becomes the victim, and some of the others keep eating until it has eaten.
func (f Family) Siege(n int) drive.Setup {
	return drive.Setup{
		Promise: drive.Fairness,
		Size:    "a siege after " + describe(n),
		Turn:    "meal",
		Start: func(t *scenario.T, c *drive.Client) {
			table := f.newTable(c, n)
			c.Finally(func(t *scenario.T) {
				seat := drive.Choose(n)
				drive.Besiege(t, table.part(seat), drive.Some(table.others(seat)))
			})
			c.Roam(t, table.everybody()...)
		},
	}
}

// Fair looks for a cycle in which its neighbours keep some philosopher hungry for ever, at a new table.
func (f Family) Fair(n int) scenario.Check {
	return drive.Script(drive.Fairness, describe(n)+", between its neighbours", func(t *scenario.T, c *drive.Client) {
		table, seat := f.newTable(c, n), drive.Choose(n)
		drive.Besiege(t, table.part(seat), table.neighbours(seat))
	})
}

// FairAtFork is Fair for the two who share the fork between seat and the next. With so few, the search
// gets far enough to see starvation even in a solution whose tickets keep growing.
func (f Family) FairAtFork(n, seat int) scenario.Check {
	size := scenario.Sprintf("%s, only P%d and P%d", describe(n), seat, (seat+1)%n)
	return drive.Script(drive.Fairness, size, func(t *scenario.T, c *drive.Client) {
		table := f.newTable(c, n)
		pair := []drive.Part{table.part(seat), table.part(table.right(seat))}
		victim, rival := drive.SingleOut(pair, drive.Choose(2))
		drive.Besiege(t, victim, rival)
	})
}

// FairInCompany is Fair with the whole table eating.
func (f Family) FairInCompany(n int) scenario.Check {
	return drive.Script(drive.Fairness, describe(n)+", while all the others eat", func(t *scenario.T, c *drive.Client) {
		table, seat := f.newTable(c, n), drive.Choose(n)
		drive.Besiege(t, table.part(seat), table.others(seat))
	})
}

// FairToLeader is Fair for the philosopher in seat, which has first had the table to itself for long.
func (f Family) FairToLeader(n, seat int) scenario.Check {
	size := scenario.Sprintf("%s, P%d far ahead", describe(n), seat)
	return drive.Script(drive.Fairness, size, func(t *scenario.T, c *drive.Client) {
		table := f.newTable(c, n)
		drive.Lead(t, table.part(seat))
		drive.Besiege(t, table.part(seat), table.neighbours(seat))
	})
}

// Overtakes counts how often its neighbours eat while the philosopher in seat is hungry, after
// lopsided histories too.
func (f Family) Overtakes(n, seat int) scenario.Check {
	size := scenario.Sprintf("%s, overtakes of P%d", describe(n), seat)
	return drive.Even(drive.Script(drive.Fairness, size, func(t *scenario.T, c *drive.Client) {
		table := f.newTable(c, n)
		drive.Outpace(t, table.part(seat), table.neighbours(seat))
	}))
}

// Rotation has three philosophers, who are all neighbours, eat in turn for many laps.
func (f Family) Rotation(laps int) scenario.Check {
	return drive.Rotation(describe(3), laps, func(c *drive.Client) []drive.Part { return f.newTable(c, 3).everybody() })
}
