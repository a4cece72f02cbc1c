package philosophers_test

import (
	"turnstile/exercises/philosophers"
	"turnstile/harness/scenario"
	"turnstile/scenarios/tables"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := tables.Of(philosophers.New)
	return family.Visible()
}
