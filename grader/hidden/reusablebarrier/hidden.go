// Package reusablebarrier holds the hidden checks of the exercise of that name.
package reusablebarrier

import (
	"turnstile/exercises/reusablebarrier"
	"turnstile/harness/scenario"
	"turnstile/scenarios/barriers"
	"turnstile/scenarios/drive"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := barriers.Of(reusablebarrier.New)
	return []scenario.Check{
		family.Latecomer(2, 4),
		family.Meet(4, 5),
		family.Meet(6, 3),
		drive.Sample(family.Independent(3, 4, 3)),
		drive.Sample(family.Meet(19, 4)),
		drive.Soak(family.Share(3, 300)),
		drive.Soak(family.Meet(2, 1100)),
		drive.Soak(family.Meet(261, 3)),
	}
}
