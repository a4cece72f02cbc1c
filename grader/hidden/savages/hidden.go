// Package savages holds the hidden checks of the exercise of that name.
package savages

import (
	"turnstile/exercises/savages"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/pots"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := pots.Of(savages.New)
	return []scenario.Check{
		family.Diners(2, 5, 5).Any(0),
		drive.Both(family.Diners(2, 3, 5), family.Diners(3, 2, 7)).Long(0),
		drive.Sample(family.Diners(5, 16, 32).Rush(0)),
		drive.Soak(family.Diners(2, 3, 600).Rush(0)),
		drive.Soak(family.Diners(1031, 2, 1040).Rush(0)),
		drive.Soak(family.Queue(140, 270)),
	}
}
