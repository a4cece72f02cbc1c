package suites

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/tables"
)

// Philosophers returns the hidden checks of the promises that both tables make.
func Philosophers(family tables.Family) []scenario.Check {
	return []scenario.Check{
		family.Apart(5),
		family.Apart(6),
		family.Diners(4).Long(80),
		drive.Soak(family.Diners(7).Long(400)),
		drive.Sample(family.Dinner(7, 3)),
		drive.Sample(family.SlowEater(17, 16)),
		drive.Soak(family.ApartFrom(261, 1)),
		drive.Soak(family.Dinner(3, 270)),
		drive.Soak(family.SlowEater(261, 260)),
	}
}
