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
		family.Exclusion(2, 3),
		family.Exclusion(3, 2),
		family.Exclusion(5, 1),
		family.Independent(2),
		drive.Sample(family.Exclusion(16, 1)),
	}
}
