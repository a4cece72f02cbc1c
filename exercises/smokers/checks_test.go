package smokers_test

import (
	"turnstile/exercises/smokers"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/ingredients"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := ingredients.Of(smokers.New)
	return []scenario.Check{
		drive.Basic(family.Flood(2, 1, 1).Rush(0)),
		family.Deal(0, 1, 2, 2, 0),
		family.Hoard(1, 3),
		family.Flood(0, 2, 3).Rush(0),
		family.Stepwise(8),
		family.Users(2).Any(3),
		family.Users(3).Long(40),
		drive.Both(family.Users(1), family.Users(2)).Long(16),
	}
}
