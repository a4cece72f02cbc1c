// Package multiplex holds the hidden checks of the exercise of that name.
package multiplex

import (
	"turnstile/exercises/multiplex"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/multiplexes"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := multiplexes.Of(multiplex.New)
	return []scenario.Check{
		family.Limit(2, 5, 2),
		family.Independent(2),
		family.Brim(1100),
		drive.Sample(family.Fill(7, 9, 10)),
		drive.Soak(family.Users(9, 20).Long(1000)),
		drive.Soak(family.Limit(2, 3, 300)),
		drive.Soak(family.Fill(261, 270, 5)),
		drive.Soak(family.Fill(3, 4, 270)),
	}
}
