// Package latch holds the hidden checks of the exercise of that name.
package latch

import (
	"turnstile/exercises/latch"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/latchtest"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := latchtest.Of(latch.New)
	return []scenario.Check{
		family.Users(3, 4).Any(6),
		family.Users(9, 16).Long(30),
		drive.Soak(family.Crowd(300, 300)),
	}
}
