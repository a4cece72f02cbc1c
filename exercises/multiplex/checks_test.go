package multiplex_test

import (
	"turnstile/exercises/multiplex"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/multiplexes"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := multiplexes.Of(multiplex.New)
	return []scenario.Check{
		drive.Basic(family.Limit(1, 2, 1)),
		family.Fill(2, 2, 0),
		family.Limit(2, 3, 2),
		family.Fill(2, 3, 0),
		family.Fill(2, 2, 2),
		family.Limit(3, 5, 1),
		family.Independent(1),
		family.Wander(2, 5, 30),
		drive.Sample(family.Limit(5, 16, 2)),
	}
}
