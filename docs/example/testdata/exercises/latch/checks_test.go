package latch_test

import (
	"turnstile/exercises/latch"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/latchtest"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := latchtest.Of(latch.New)
	return []scenario.Check{
		drive.Basic(family.Crowd(1, 1)),
		family.Users(2, 3).Any(5),
		drive.Both(family.Users(1, 1), family.Users(2, 1)).Any(3),
	}
}
