// Package turns holds the hidden checks of the exercise of that name.
package turns

import (
	"turnstile/exercises/turns"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/rings"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := rings.Of(turns.New)
	return []scenario.Check{
		family.Players(5, 11).Rush(0),
		drive.Both(family.Players(2, 5), family.Players(3, 7)).Long(0),
		family.Players(7, 30).Long(0),
		drive.Soak(family.Players(3, 1100).Rush(0)),
		drive.Soak(family.Players(70, 70).Rush(0)), // one round, so that in the end only high ids wait
		drive.Soak(family.Players(261, 270).Rush(0)),
	}
}
