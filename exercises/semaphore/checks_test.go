package semaphore_test

import (
	"turnstile/exercises/semaphore"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/multiplexes"
	"turnstile/scenarios/semaphores"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := semaphores.Of(semaphore.New)
	asRoom := multiplexes.OfSemaphore(semaphore.New)
	return []scenario.Check{
		drive.Basic(family.Saved(1, 1)),
		// Under a proof, a waiter that polls could keep Signal from the guard for ever, and earn nothing.
		drive.Basic(drive.Sample(family.Shortage(0, 1, 0))),
		family.HandOver(),
		family.Count(1, 2, 1),
		family.Count(0, 2, 2),
		family.InOrder(1, 1),
		asRoom.Limit(1, 2, 2),
		family.Users(0, 3).Any(6),
		family.Users(1, 4).Any(5),
		family.Users(2, 7).Long(60),
		asRoom.Independent(1),
		drive.Sample(family.Count(3, 10, 7)),
	}
}
