package h2o_test

import (
	"turnstile/exercises/h2o"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/h2otest"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := h2otest.Of(h2o.New)
	return []scenario.Check{
		drive.Basic(family.Build(1)),
		family.Build(2),
		family.Leftover(2, 2),
		family.Leftover(3, 1),
		family.Independent(),
	}
}
