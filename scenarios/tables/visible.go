package tables

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Visible returns the visible checks of the promises that both tables make.
func (f Family) Visible() []scenario.Check {
	return []scenario.Check{
		drive.Basic(f.SlowEater(2, 0)),
		f.Dinner(3, 1),
		f.Apart(4),
		f.Diners(2).Any(5),
		drive.Both(f.Diners(2), f.Diners(2)).Any(2),
		f.Diners(3).Rush(5),
		f.Diners(3).Any(4),
		f.Diners(4).Any(4),
		f.Dinner(5, 1),
		f.Diners(5).Long(60),
		f.Independent(2),
		drive.Sample(f.Dinner(16, 1)),
	}
}
