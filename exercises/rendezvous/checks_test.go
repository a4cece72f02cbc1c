package rendezvous_test

import (
	"turnstile/exercises/rendezvous"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/pairs"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := pairs.OfRendezvous(rendezvous.New)
	return []scenario.Check{
		drive.Basic(family.Meet()),
		family.AFirst(),
		family.BFirst(),
		family.Users().Any(0),
		drive.Both(family.Users(), family.Users()).Any(0),
		family.Independent(2),
		family.Succession(4),
	}
}
