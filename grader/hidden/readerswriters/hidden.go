// Package readerswriters holds the hidden checks of the exercise of that name.
package readerswriters

import (
	"turnstile/exercises/readerswriters"
	"turnstile/grader/hidden/internal/suites"
	"turnstile/harness/scenario"
	"turnstile/scenarios/rwlocks"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := rwlocks.Of(readerswriters.New)
	return suites.ReadersAndWriters(family)
}
