package boundedtas_test

import (
	"turnstile/exercises/boundedtas"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/locks"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := locks.Of(boundedtas.New)
	return []scenario.Check{
		drive.Basic(family.Exclusion(2, 1)),
		family.Alone(1, 3),
		family.Alone(3, 2),
		family.Exclusion(2, 3),
		family.Bounded(2, 0, 1),
		family.Bounded(2, 1, 0),
		family.Exclusion(3, 1),
		family.Bounded(3, 0, 2),
		family.Bounded(3, 2, 0),
		family.Independent(2),
		drive.Sample(family.Exclusion(16, 1)),
	}
}
