// Package barrier holds the hidden checks of the exercise of that name.
package barrier

import (
	"turnstile/exercises/barrier"
	"turnstile/harness/scenario"
	"turnstile/scenarios/barriers"
	"turnstile/scenarios/drive"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := barriers.Of(barrier.New)
	return []scenario.Check{
		family.Users(2, 1).Any(0),
		family.Users(5, 1).Any(0),
		family.Users(6, 1).Any(0),
		family.Meet(8, 1),
		family.Independent(2, 3, 1),
		drive.Sample(family.Independent(7, 5, 1)),
		family.Users(19, 1).Long(0),
		drive.Soak(family.Meet(301, 1)),
		drive.Soak(family.Latecomer(301, 1)),
	}
}
