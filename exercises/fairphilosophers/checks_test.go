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
		family.Siege(2).Rush(3),
		family.Siege(3).Rush(2),
		family.FairAtFork(5, 1),
		family.FairAtFork(5, 4),
		family.Fair(5),
		family.Overtakes(5, 2),
	)
}
