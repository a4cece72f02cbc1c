// Package h2o holds the hidden checks of the exercise of that name.
package h2o

import (
	"turnstile/exercises/h2o"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/molecules"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := molecules.Of(h2o.New)
	return []scenario.Check{
		family.Leftover(1, 2),
		family.Leftover(4, 0),
		family.Atoms(4, 2, 3).Rush(0),
		drive.Sample(family.Atoms(12, 6, 6).Rush(0)),
		drive.Sample(family.Leftover(9, 6)),
		drive.Soak(family.Atoms(3, 2, 300).Rush(0)),
		drive.Soak(family.Leftover(262, 1)),
		drive.Soak(family.Leftover(1, 70)),
	}
}
