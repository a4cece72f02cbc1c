package savages_test

import (
	"turnstile/exercises/savages"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/pots"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := pots.Of(savages.New)
	return []scenario.Check{
		drive.Basic(family.Diners(1, 1, 1).Rush(0)),
		family.Diners(2, 1, 3).Rush(0),
		family.Diners(1, 2, 3).Rush(0),
		family.Diners(2, 3, 5).Rush(0),
		family.Queue(2, 3),
		family.Diners(1, 3, 3).Any(0),
		family.Diners(2, 3, 5).Any(0),
		family.Diners(3, 4, 4).Any(0),
		drive.Both(family.Diners(1, 1, 2), family.Diners(2, 1, 1)).Any(0),
		family.Diners(3, 7, 20).Long(0),
	}
}
