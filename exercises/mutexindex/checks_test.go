package mutexindex_test

import (
	"turnstile/exercises/mutexindex"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/indices"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := indices.Family(mutexindex.Process)
	return []scenario.Check{
		drive.Basic(family.Once(2, 2)),
		family.Once(0, 2),
		family.Once(2, 1),
		family.Once(1, 3),
		family.Once(3, 2),
		family.Stuck(3, 2, 0),
		family.Stuck(8, 2, 0),
		family.Crowded(5, 5),
		family.Users(4, 3).Any(0),
		family.Users(8, 2).Any(0),
		family.Independent(1, 1),
		drive.Sample(family.Independent(4, 3)),
		drive.Sample(family.Once(20, 16)),
		family.Scattered(9, 4),
		family.Scattered(24, 2),
		family.Users(13, 4).Long(0),
	}
}
