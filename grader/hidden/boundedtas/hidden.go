// Package boundedtas holds the hidden checks of the exercise of that name.
package boundedtas

import (
	"turnstile/exercises/boundedtas"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/locks"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := locks.Of(boundedtas.New).WithBoundedWaiting()
	return []scenario.Check{
		family.Bounded(3, 2, 1),
		family.Exclusion(5, 1),
		family.BoundedPair(67, 0, 66),
		family.FairPair(258, 0, 257),
		drive.Sample(family.Users(5).Rush(30)),
		drive.Sample(family.Bounded(17, 0, 16)),
		drive.Soak(family.Users(3).Long(200)),
		drive.Soak(family.Exclusion(3, 270)),
		family.Rotation(2, 140),
		family.Linger(130, 0, 100, 129),
		family.Linger(280, 0, 256),
	}
}
