// Package boundedtas holds the hidden checks of the exercise of that name.
package boundedtas

import (
	"turnstile/exercises/boundedtas"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/locks"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := locks.Of(boundedtas.New)
	return []scenario.Check{
		family.Bounded(3, 0, 1),
		family.Bounded(3, 1, 2),
		family.Bounded(3, 2, 1),
		family.Exclusion(3, 2),
		family.Among(4, 2, 0, 3),
		family.Exclusion(5, 1),
		family.Bounded(4, 1, 0),
		family.BoundedPair(67, 0, 66),
		drive.Sample(family.Bounded(5, 3, 2)),
		drive.Sample(family.Bounded(17, 0, 16)),
		drive.Soak(family.Exclusion(3, 270)),
		drive.Soak(family.Among(130, 2, 1, 65, 129)),
		drive.Soak(family.Among(261, 2, 260)),
	}
}
