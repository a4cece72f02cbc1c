package fairphilosophers_test

import (
	"turnstile/exercises/fairphilosophers"
	"turnstile/harness/scenario"
	"turnstile/scenarios/tables"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := tables.Of(fairphilosophers.New)
	return append(family.Visible(),
		family.Fair(3),
		family.Fair(5),
		family.Overtakes(5, 2),
	)
}
