// Package signalling holds the hidden checks of the exercise of that name.
package signalling

import (
	"turnstile/exercises/signalling"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/pairs"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := pairs.OfEvent(signalling.New)
	return []scenario.Check{
		family.Independent(3),
		drive.Sample(family.Independent(16)),
		family.Succession(12),
	}
}
