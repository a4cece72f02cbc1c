// Package bridge holds the hidden checks of the exercise of that name.
package bridge

import (
	"turnstile/exercises/bridge"
	"turnstile/harness/scenario"
	"turnstile/scenarios/bridges"
	"turnstile/scenarios/drive"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := bridges.Of(bridge.New)
	return []scenario.Check{
		family.Traffic(2, 4).Any(4),
		family.Overtakes(1, 0, 2),
		family.Overtakes(3, 1, 2),
		family.Overtakes(2, 0, 9),
		family.Overtakes(1, 1, 9),
		drive.Sample(family.Traffic(5, 16).Rush(32)),
		drive.Soak(family.Traffic(2, 3).Rush(600)),
		drive.Soak(family.Convoy(261, 270)),
	}
}
