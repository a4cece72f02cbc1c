package monitor_test

import (
	"turnstile/exercises/monitor"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/monitors"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := monitors.Of(monitor.New)
	return []scenario.Check{
		drive.Basic(family.Exclusion(2, 1)),
		family.HandOver(1, 1, 1, 0),
		family.HandOver(1, 1, 2, 1),
		family.Sleep(),
		family.Cascade(2, 1),
		family.Cascade(4, 0),
		family.Ring(3, 1, 1),
		family.Users(3, 1).Any(8),
		family.Users(4, 2).Any(10),
		family.Users(6, 2).Long(60),
		family.Independent(1),
		drive.Both(family.Users(3, 2), family.Users(4, 1)).Long(40),
		drive.Sample(family.HandOver(6, 6, 12, 4)),
	}
}
