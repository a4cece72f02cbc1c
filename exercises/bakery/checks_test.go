package bakery_test

import (
	"turnstile/exercises/bakery"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/locks"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := locks.Of(bakery.New).WithOrder()
	return []scenario.Check{
		drive.Basic(family.Exclusion(2, 1)),
		family.Alone(1, 3),
		family.Alone(3, 2),
		family.InOrder(2, 1, 0),
		family.Users(2).Rush(4),
		family.Users(2).Any(4),
		family.InOrder(3, 0, 2, 1),
		family.InOrder(4, 3, 0, 2, 1),
		family.Users(3).Rush(4),
		family.Users(3).Long(30),
		family.Users(4).Long(16),
		family.Independent(2),
		drive.Sample(family.Exclusion(16, 1)),
	}
}
