// Package h2o holds the hidden checks of the exercise of that name.
package h2o

import (
	"turnstile/exercises/h2o"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/h2otest"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := h2otest.Of(h2o.New)
	return []scenario.Check{
		family.Leftover(1, 2),
		family.Leftover(4, 0),
		drive.Sample(family.Build(6)),
		drive.Sample(family.Leftover(9, 6)),
		drive.Soak(family.Build(130)),
	}
}
