// Package fairreaderswriters holds the hidden checks of the exercise of that name.
package fairreaderswriters

import (
	"turnstile/exercises/fairreaderswriters"
	"turnstile/grader/hidden/internal/suites"
	"turnstile/harness/scenario"
	"turnstile/scenarios/rwlocks"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := rwlocks.Of(fairreaderswriters.New)
	return append(suites.ReadersAndWriters(family),
		family.FairToLeader(rwlocks.Writer),
		family.FairToLeader(rwlocks.Reader),
		family.Overtakes(rwlocks.Writer, 3, 0),
		family.Overtakes(rwlocks.Reader, 0, 3),
		family.Overtakes(rwlocks.Writer, 2, 1),
		family.Overtakes(rwlocks.Reader, 2, 2),
		family.Outnumbered(rwlocks.Writer, 10, 0),
		family.Outnumbered(rwlocks.Reader, 0, 10),
		family.Rotation(1, 2, 270),
	)
}
