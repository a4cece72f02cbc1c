// Package philosophers holds the hidden checks of the exercise of that name.
package philosophers

import (
	"turnstile/exercises/philosophers"
	"turnstile/grader/hidden/internal/suites"
	"turnstile/harness/scenario"
	"turnstile/scenarios/tables"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := tables.Of(philosophers.New)
	return suites.Philosophers(family)
}
