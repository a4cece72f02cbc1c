package signalling_test

import (
	"turnstile/exercises/signalling"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/pairs"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := pairs.OfEvent(signalling.New)
	return []scenario.Check{
		drive.Basic(family.Order()),
		family.SignalFirst(),
		family.WaitFirst(),
		family.Users().Any(0),
		drive.Both(family.Users(), family.Users()).Any(0),
		family.Independent(2),
		family.Succession(4),
	}
}
