package writersfirst_test

import (
	"turnstile/exercises/writersfirst"
	"turnstile/harness/scenario"
	"turnstile/scenarios/rwlocks"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := rwlocks.Of(writersfirst.New)
	return family.VisibleWritersFirst()
}
