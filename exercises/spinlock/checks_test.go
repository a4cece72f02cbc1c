package spinlock_test

import (
	"turnstile/exercises/spinlock"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/locks"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := locks.OfAnonymous(spinlock.New)
	return []scenario.Check{
		drive.Basic(family.Exclusion(2, 1)),
		family.Alone(1, 3),
		family.Users(3).Rush(6),
		family.Users(4).Any(5),
		family.Users(5).Long(30),
		drive.Both(family.Users(2), family.Users(2)).Any(4),
		drive.Sample(family.Exclusion(16, 1)),
	}
}
