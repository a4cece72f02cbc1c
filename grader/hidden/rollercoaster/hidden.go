// Package rollercoaster holds the hidden checks of the exercise of that name.
package rollercoaster

import (
	"turnstile/exercises/rollercoaster"
	"turnstile/harness/scenario"
	"turnstile/scenarios/coasters"
	"turnstile/scenarios/drive"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := coasters.Of(rollercoaster.New)
	return []scenario.Check{
		family.Riders(2, 3, 3).Any(0),
		family.Riders(3, 5, 2).Rush(0),
		drive.Sample(family.Riders(5, 16, 4).Rush(0)),
		drive.Soak(family.Riders(2, 3, 270).Rush(0)),
		drive.Soak(family.Riders(2, 40, 20).Rush(0)),
		drive.Soak(family.Riders(261, 262, 1).Rush(0)),
	}
}
