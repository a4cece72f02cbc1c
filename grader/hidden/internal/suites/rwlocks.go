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
		family.Independent(rwlocks.Writer),
		drive.Sample(family.Exclusion(9, 8, 2)),
		drive.Soak(family.Users(8).Long(600)),
		drive.Soak(family.Exclusion(2, 2, 270)),
		drive.Soak(family.Queue(rwlocks.Writer, 270, 0)),
		drive.Soak(family.Crowded(1100)),
		drive.Soak(family.Queue(rwlocks.Reader, 2, 260)),
	}
}
