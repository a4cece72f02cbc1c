package bakery_test

import (
	"turnstile/exercises/bakery"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/locks"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := locks.Of(bakery.New)
	return []scenario.Check{
		drive.Basic(family.Exclusion(2, 1)),
		family.Alone(1, 3),
		family.Alone(3, 2),
		family.Exclusion(2, 2),
		family.InOrder(2, 1, 0),
		family.InOrder(3, 0, 2, 1),
		family.Relay(2, 4, 0, 1),
		family.Among(3, 1, 0, 2),
		family.Exclusion(3, 1),
		family.Independent(2),
		drive.Sample(family.Exclusion(16, 1)),
	}
}
