package peterson_test

import (
	"turnstile/exercises/peterson"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/locks"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := locks.OfTwo(peterson.New)
	return []scenario.Check{
		drive.Basic(family.Exclusion(2, 1)),
		family.Alone(2, 3),
		family.Users(2).Rush(6),
		family.Users(2).Any(4),
		family.Fair(2, 0),
		family.Fair(2, 1),
		family.Siege(2).Rush(3),
		family.Overtakes(2, 0),
		family.Independent(2),
	}
}
