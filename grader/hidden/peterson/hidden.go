// Package peterson holds the hidden checks of the exercise of that name.
package peterson

import (
	"turnstile/exercises/peterson"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/locks"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := locks.OfTwo(peterson.New)
	return []scenario.Check{
		family.SlowHolder(2),
		family.Users(2).Rush(10),
		family.FairToLeader(2, 1),
		family.Overtakes(2, 1),
		drive.Soak(family.Users(2).Long(300)),
		drive.Soak(family.Alone(2, 300)),
		drive.Soak(family.Exclusion(2, 300)),
		family.Rotation(2, 140),
	}
}
