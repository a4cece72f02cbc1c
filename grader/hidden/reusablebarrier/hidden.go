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
		family.Users(2, 6).Any(0),
		family.Users(4, 4).Any(0),
		family.Meet(6, 3),
		drive.Sample(family.Independent(3, 4, 3)),
		family.Users(19, 4).Long(0),
		drive.Soak(family.Share(3, 300)),
		drive.Soak(family.Meet(2, 1100)),
		drive.Soak(family.Meet(261, 3)),
	}
}
