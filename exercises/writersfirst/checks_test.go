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
		family.LateReaders(rwlocks.Writer, 1, 1),
		family.LateReaders(rwlocks.Reader, 1, 2),
		family.WriterNext(1, 1),
		family.WriterNext(1, 2),
		family.WanderWritersFirst(2, 3, 30),
	)
}
