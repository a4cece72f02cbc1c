// Package smokers holds the hidden checks of the exercise of that name.
package smokers

import (
	"turnstile/exercises/smokers"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/ingredients"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := ingredients.Of(smokers.New)
	return []scenario.Check{
		family.Users(1).Any(5),
		drive.Sample(family.Stepwise(40)),
		drive.Sample(family.Flood(1, 8, 24).Rush(0)),
		drive.Soak(family.Flood(2, 135, 270).Rush(0)),
		drive.Soak(family.Hoard(0, 9100)),
	}
}
