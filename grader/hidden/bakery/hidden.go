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
	family := locks.Of(bakery.New).WithOrder()
	return []scenario.Check{
		family.Users(4, 0, 3).Rush(4),
		family.InOrder(5, 1, 4, 0, 2, 3),
		drive.Sample(family.Users(3).Rush(30)),
		drive.Sample(family.Users(5).Rush(10)),
		drive.Soak(family.Users(7).Long(40)),
		drive.Soak(family.Relay(3, 270, 0, 2, 1)),
		drive.Soak(family.InOrder(261, 0, 256, 1, 260)),
		family.Linger(130, 0, 100, 129),
		family.Linger(280, 0, 256),
	}
}
