package h2o_test

import (
	"turnstile/exercises/h2o"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/molecules"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := molecules.Of(h2o.New)
	return []scenario.Check{
		drive.Basic(family.Atoms(2, 1, 1).Rush(0)),
		family.Leftover(2, 2),
		family.Leftover(3, 1),
		family.Atoms(2, 1, 3).Rush(0),
		family.Atoms(4, 2, 2).Rush(0),
		family.Atoms(3, 2, 2).Any(0),
		family.Atoms(3, 1, 3).Any(0),
		drive.Both(family.Atoms(2, 1, 1), family.Atoms(3, 2, 2)).Long(0),
		family.Atoms(6, 3, 6).Long(0),
	}
}
