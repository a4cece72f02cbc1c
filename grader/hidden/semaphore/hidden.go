// Package semaphore holds the hidden checks of the exercise of that name.
package semaphore

import (
	"turnstile/exercises/semaphore"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/multiplexes"
	"turnstile/scenarios/semaphores"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := semaphores.Of(semaphore.New)
	asRoom := multiplexes.OfSemaphore(semaphore.New)
	return []scenario.Check{
		family.Count(1, 3, 2),
		asRoom.Limit(2, 3, 2),
		drive.Sample(family.InOrder(16, 2)),
		asRoom.Users(5, 12).Long(30),
		drive.Soak(asRoom.Limit(1, 3, 270)),
		drive.Soak(family.Users(0, 20).Long(600)),
		drive.Soak(family.Wander(0, 400)),
		drive.Soak(family.InOrder(270, 1)),
		drive.Soak(family.Saved(300, 1100)),
	}
}
