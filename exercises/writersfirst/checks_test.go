package writersfirst_test

import (
	"turnstile/exercises/writersfirst"
	"turnstile/harness/scenario"
	"turnstile/scenarios/rwlocks"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := rwlocks.Of(writersfirst.New)
	return append(family.Visible(),
		family.LateReaders(rwlocks.Reader, 1, 1),
		family.WriterNext(1, 1),
		family.WritersFirst(3).Any(5),
		family.WritersFirst(4).Any(4),
		family.WritersFirst(6).Long(30),
	)
}
