// Package fairphilosophers holds the hidden checks of the exercise of that name.
package fairphilosophers

import (
	"turnstile/exercises/fairphilosophers"
	"turnstile/grader/hidden/internal/suites"
	"turnstile/harness/scenario"
	"turnstile/scenarios/tables"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := tables.Of(fairphilosophers.New)
	return append(suites.Philosophers(family),
		family.FairAtFork(4, 0),
		family.FairAtFork(4, 2),
		family.FairAtFork(4, 3),
		family.FairInCompany(4),
		family.FairToLeader(4, 1),
		family.Overtakes(2, 0),
		family.Overtakes(3, 1),
		family.Overtakes(4, 3),
		family.Overtakes(6, 0),
		family.Overtakes(67, 65),
		family.Rotation(270),
	)
}
