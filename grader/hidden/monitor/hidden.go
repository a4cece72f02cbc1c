// Package monitor holds the hidden checks of the exercise of that name.
package monitor

import (
	"turnstile/exercises/monitor"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/monitors"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := monitors.Of(monitor.New)
	return []scenario.Check{
		family.Exclusion(5, 1),
		family.HandOver(2, 2, 2, 1),
		family.Ring(3, 2, 2),
		family.Users(9, 3).Long(100),
		drive.Sample(family.Ring(16, 2, 3)),
		drive.Soak(family.HandOver(2, 2, 300, 2)),
		drive.Soak(family.Cascade(270, 2)),
		drive.Soak(family.Ring(70, 2, 2)),
	}
}
