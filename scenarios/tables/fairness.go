package tables

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Fair looks for a cycle in which its neighbours keep some philosopher hungry for ever.
func (f Family) Fair(n int) scenario.Check {
	return scenario.Check{
		Promise: "nobody starves",
		Size:    size(n) + ", between its neighbours",
		Run: func(t *scenario.T) {
			table, seat := f.newTable("P", n), drive.Choose(n)
			drive.Besiege(t, table.part(seat), table.neighbours(seat))
		},
	}
}

// FairInCompany is Fair with the whole table eating.
func (f Family) FairInCompany(n int) scenario.Check {
	return scenario.Check{
		Promise: "nobody starves",
		Size:    size(n) + ", while all the others eat",
		Run: func(t *scenario.T) {
			table, seat := f.newTable("P", n), drive.Choose(n)
			drive.Besiege(t, table.part(seat), table.others(seat))
		},
	}
}

// Overtakes counts how often its neighbours eat while the philosopher in seat is hungry.
func (f Family) Overtakes(n, seat int) scenario.Check {
	return drive.Even(scenario.Check{
		Promise: "nobody is overtaken again and again",
		Size:    scenario.Sprintf("%s, P%d hungry", size(n), seat),
		Run: func(t *scenario.T) {
			table := f.newTable("P", n)
			drive.Overtake(t, table.part(seat), table.neighbours(seat))
		},
	})
}
