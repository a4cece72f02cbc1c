package weighted_test

import (
	"turnstile/exercises/weighted"
	"turnstile/harness/scenario"
	"turnstile/scenarios/budgets"
	"turnstile/scenarios/drive"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := budgets.Of(weighted.New)
	patient, fickle := budgets.Patient, budgets.Fickle
	return []scenario.Check{
		drive.Basic(family.Together(2, patient(2), patient(1)).Rush(0)),
		family.Deadline(),
		family.Queue(1, fickle(1), patient(1), patient(1)),
		family.Queue(3, patient(1), patient(1), patient(1)),
		family.Team(2, 1, 2),
		family.Stepwise(2, 5),
		family.Users(2, 2).Rush(2),
		family.Together(2, patient(1), fickle(2)).Any(0),
		family.Together(2, patient(1), patient(2), patient(1)).Any(0),
		family.Together(2, patient(1), fickle(2), patient(1)).Any(0),
		family.Together(2, patient(1), patient(2), fickle(1)).Any(0),
		family.Together(3, budgets.Piecemeal(3), patient(2), patient(1)).Any(0),
		family.Users(3, 5).Long(16),
		drive.Both(family.Users(1, 2), family.Users(2, 3)).Long(8),
	}
}
