// Package writersfirst holds the hidden checks of the exercise of that name.
package writersfirst

import (
	"turnstile/exercises/writersfirst"
	"turnstile/grader/hidden/internal/suites"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/rwlocks"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := rwlocks.Of(writersfirst.New)
	return append(suites.ReadersAndWriters(family),
		drive.Sample(family.LateReaders(rwlocks.Reader, 8, 8)),
		drive.Sample(family.WriterNext(8, 8)),
		family.WritersFirst(8).Long(100),
		drive.Soak(family.WritersFirst(5).Long(600)),
		drive.Soak(family.LateReaders(rwlocks.Reader, 270, 1)),
		drive.Soak(family.WriterNext(2, 270)),
	)
}
