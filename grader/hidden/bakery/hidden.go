// Package bakery holds the hidden checks of the exercise of that name.
package bakery

import (
	"turnstile/exercises/bakery"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/locks"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := locks.Of(bakery.New)
	return []scenario.Check{
		family.Exclusion(2, 3),
		family.InOrder(2, 0, 1),
		family.InOrder(3, 2, 0, 1),
		family.InOrder(3, 1, 0, 2),
		family.Among(4, 2, 0, 3),
		family.InOrder(5, 3, 0, 4, 2, 1),
		drive.Sample(family.Exclusion(3, 10)),
		drive.Sample(family.Exclusion(4, 4)),
		drive.Sample(family.Exclusion(5, 2)),
		drive.Soak(family.Relay(3, 270, 0, 2, 1)),
		drive.Soak(family.Among(130, 2, 1, 65, 129)),
		drive.Soak(family.Among(261, 2, 260)),
	}
}
