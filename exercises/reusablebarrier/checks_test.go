package reusablebarrier_test

import (
	"turnstile/exercises/reusablebarrier"
	"turnstile/harness/scenario"
	"turnstile/scenarios/barriers"
	"turnstile/scenarios/drive"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := barriers.Of(reusablebarrier.New)
	return []scenario.Check{
		drive.Basic(family.Share(2, 2)),
		family.Meet(1, 3),
		family.Share(2, 4),
		family.Share(3, 3),
		family.Latecomer(3, 2),
		family.Users(3, 3).Any(0),
		family.Meet(5, 3),
		family.Independent(1, 2, 2),
		drive.Sample(family.Independent(2, 2, 2)),
		drive.Sample(family.Share(16, 3)),
	}
}
