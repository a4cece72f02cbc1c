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
		family.Users(1, 3).Rush(5),
		family.Users(2, 4).Rush(6),
		family.Users(1, 3).Any(5),
		family.Users(2, 4).Any(6),
		family.Users(3, 5).Any(5),
		family.Users(4, 8).Long(60),
		drive.Both(family.Users(1, 2), family.Users(1, 2)).Any(4),
		family.Independent(1),
		drive.Sample(family.Limit(5, 16, 2)),
	}
}
