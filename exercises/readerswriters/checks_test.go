package readerswriters_test

import (
	"turnstile/exercises/readerswriters"
	"turnstile/harness/scenario"
	"turnstile/scenarios/rwlocks"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := rwlocks.Of(readerswriters.New)
	return family.Visible()
}
