package tables

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Visible returns the visible checks of the promises that both tables make.
func (f Family) Visible() []scenario.Check {
	return []scenario.Check{
		drive.Basic(f.SlowEater(2, 0)),
		f.Dinner(2, 2),
		f.Dinner(3, 1),
		f.Apart(4),
		f.ApartFrom(5, 3),
		f.SlowEater(4, 1),
		f.Dinner(3, 2),
		f.Dinner(5, 1),
		f.Independent(2),
		f.Wander(4, 40),
		drive.Sample(f.Dinner(16, 1)),
	}
}
