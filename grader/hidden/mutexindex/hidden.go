// Package mutexindex holds the hidden checks of the exercise of that name.
package mutexindex

import (
	"turnstile/exercises/mutexindex"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/indices"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := indices.Family(mutexindex.Process)
	return []scenario.Check{
		family.Once(0, 1),
		family.Once(1, 1),
		family.Users(3, 1).Any(0),
		family.Users(5, 2).Any(0),
		family.Users(5, 3).Any(0),
		family.Once(5, 5),
		family.Scattered(37, 5),
		drive.Soak(drive.Both(family.Users(150, 40), family.Users(120, 33)).Any(0)),
		drive.Sample(family.Once(7, 19)),
		drive.Soak(family.Crowded(270, 261)),
		drive.Soak(family.Once(1031, 2)),
		drive.Soak(family.Stuck(10007, 3, 0, 5000)),
	}
}
