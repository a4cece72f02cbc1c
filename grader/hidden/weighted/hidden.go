// Package weighted holds the hidden checks of the exercise of that name.
package weighted

import (
	"turnstile/exercises/weighted"
	"turnstile/harness/scenario"
	"turnstile/scenarios/budgets"
	"turnstile/scenarios/drive"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := budgets.Of(weighted.New)
	patient, fickle := budgets.Patient, budgets.Fickle
	var crowd []budgets.Job
	for i := range 135 {
		crowd = append(crowd, patient(1+i%2), patient(1))
	}
	return []scenario.Check{
		family.Queue(3, patient(2), fickle(3), patient(1), patient(2)),
		family.Together(2, patient(1), patient(2), patient(1), patient(2)).Rush(0),
		family.Stepwise(3, 5),
		drive.Sample(family.Stepwise(4, 40)),
		drive.Sample(family.Users(4, 12).Rush(24)),
		drive.Soak(family.Users(2, 3).Rush(300)),
		drive.Soak(family.Queue(300, patient(290), fickle(300), patient(20))),
		drive.Soak(family.Queue(2, crowd...)),
	}
}
