// Package spinlock holds the hidden checks of the exercise of that name.
package spinlock

import (
	"turnstile/exercises/spinlock"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/locks"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := locks.OfAnonymous(spinlock.New)
	return []scenario.Check{
		family.SlowHolder(2),
		family.Users(5).Rush(10),
		family.Independent(3),
		drive.Sample(family.Exclusion(19, 2)),
		drive.Soak(family.Alone(1, 1100)),
		drive.Soak(family.Exclusion(3, 270)),
		drive.Soak(family.Exclusion(70, 1)),
	}
}
