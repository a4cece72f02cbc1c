package rollercoaster_test

import (
	"turnstile/exercises/rollercoaster"
	"turnstile/harness/scenario"
	"turnstile/scenarios/coasters"
	"turnstile/scenarios/drive"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := coasters.Of(rollercoaster.New)
	return []scenario.Check{
		drive.Basic(family.Riders(1, 1, 1).Rush(0)),
		family.Riders(2, 2, 1).Rush(0),
		family.Riders(1, 2, 3).Rush(0),
		family.Riders(2, 3, 3).Rush(0),
		family.Riders(1, 3, 3).Any(0),
		family.Riders(2, 4, 2).Any(0),
		family.Riders(3, 3, 2).Any(0),
		drive.Both(family.Riders(1, 2, 2), family.Riders(2, 3, 2)).Long(0),
		family.Riders(3, 7, 4).Long(0),
	}
}
