// Package suites holds the hidden checks that related exercises share.
package suites

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/rwlocks"
)

// ReadersAndWriters returns the hidden checks of the promises that all three locks make.
func ReadersAndWriters(family rwlocks.Family) []scenario.Check {
	return []scenario.Check{
		family.Exclusion(1, 2, 2),
		family.Queue(rwlocks.Writer, 3, 0),
		family.Queue(rwlocks.Writer, 2, 1),
		family.Independent(rwlocks.Writer),
		family.Wander(4, 4, 60),
		drive.Sample(family.Exclusion(9, 8, 2)),
		drive.Soak(family.Exclusion(2, 2, 270)),
		drive.Soak(family.Queue(rwlocks.Writer, 270, 0)),
		drive.Soak(family.Crowded(1100)),
		drive.Soak(family.Queue(rwlocks.Reader, 2, 260)),
	}
}
