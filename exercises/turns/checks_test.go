package turns_test

import (
	"turnstile/exercises/turns"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/rings"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := rings.Of(turns.New)
	return []scenario.Check{
		drive.Basic(family.Players(2, 2).Rush(0)),
		family.Players(1, 3).Any(0),
		family.Players(3, 7).Rush(0),
		family.Players(2, 5).Any(0),
		family.Players(3, 7).Any(0),
		family.Players(4, 5).Any(0),
		drive.Both(family.Players(2, 3), family.Players(1, 2)).Any(0),
		drive.Sample(family.Players(9, 30).Rush(0)),
	}
}
