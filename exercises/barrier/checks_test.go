package barrier_test

import (
	"turnstile/exercises/barrier"
	"turnstile/harness/scenario"
	"turnstile/scenarios/barriers"
	"turnstile/scenarios/drive"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := barriers.Of(barrier.New)
	return []scenario.Check{
		drive.Basic(family.Share(2, 1)),
		family.Meet(1, 1),
		family.Share(3, 1),
		family.Latecomer(3, 1),
		family.Users(4, 1).Any(0),
		family.Meet(7, 1),
		family.Independent(1, 2, 1),
		family.Independent(2, 2, 1),
		drive.Sample(family.Share(16, 1)),
	}
}
