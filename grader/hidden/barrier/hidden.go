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
		family.Latecomer(2, 1),
		family.Meet(4, 1),
		family.Meet(8, 1),
		family.Independent(2, 3, 1),
		drive.Sample(family.Latecomer(19, 1)),
		drive.Soak(family.Meet(301, 1)),
		drive.Soak(family.Latecomer(301, 1)),
	}
}
