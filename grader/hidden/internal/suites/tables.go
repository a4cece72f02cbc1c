package suites

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/tables"
)

// Philosophers returns the hidden checks of the promises that both tables make.
func Philosophers(family tables.Family) []scenario.Check {
	return []scenario.Check{
		family.SlowEater(2, 1),
		family.SlowEater(3, 2),
		family.Dinner(4, 1),
		family.SlowEater(5, 0),
		family.Apart(5),
		family.Apart(6),
		family.Wander(5, 60),
		drive.Sample(family.Dinner(7, 3)),
		drive.Sample(family.SlowEater(17, 16)),
		drive.Soak(family.ApartFrom(67, 1)),
		drive.Soak(family.Dinner(3, 270)),
		drive.Soak(family.SlowEater(261, 260)),
	}
}
