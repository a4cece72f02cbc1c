package fairreaderswriters_test

import (
	"turnstile/exercises/fairreaderswriters"
	"turnstile/harness/scenario"
	"turnstile/scenarios/rwlocks"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := rwlocks.Of(fairreaderswriters.New)
	return append(family.Visible(),
		family.Siege(rwlocks.Writer, 2).Rush(2),
		family.Siege(rwlocks.Reader, 2).Rush(2),
		family.Fair(rwlocks.Writer, 3),
		family.Fair(rwlocks.Reader, 3),
		family.Overtakes(rwlocks.Writer, 2, 0),
		family.Overtakes(rwlocks.Reader, 0, 2),
		family.Overtakes(rwlocks.Writer, 0, 2),
	)
}
