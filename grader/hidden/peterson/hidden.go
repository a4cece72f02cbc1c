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
		family.Among(2, 3, 0),
		family.Exclusion(2, 5),
		family.Overtakes(2, 1),
		drive.Soak(family.Alone(2, 300)),
		drive.Soak(family.Exclusion(2, 300)),
	}
}
