package boundedtas_test

import (
	"turnstile/exercises/boundedtas"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/locks"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := locks.Of(boundedtas.New).WithBoundedWaiting()
	return []scenario.Check{
		drive.Basic(family.Exclusion(2, 1)),
		family.Alone(1, 3),
		family.Alone(3, 2),
		family.Bounded(2, 0, 1),
		family.Users(2).Rush(6),
		family.Users(2).Any(5),
		family.Siege(2).Rush(2),
		family.Bounded(3, 0, 2),
		family.Users(3).Rush(5),
		family.Users(3).Long(40),
		family.Users(4).Long(30),
		family.Independent(2),
		drive.Sample(family.Exclusion(16, 1)),
	}
}
