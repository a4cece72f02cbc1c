// Package unboundedbuffer holds the hidden checks of the exercise of that name.
package unboundedbuffer

import (
	"turnstile/exercises/unboundedbuffer"
	"turnstile/harness/scenario"
	"turnstile/scenarios/buffers"
	"turnstile/scenarios/drive"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := buffers.OfUnbounded(unboundedbuffer.New[int])
	return []scenario.Check{
		family.Any(buffers.Unbounded, 2, 5),
		family.Flow(buffers.Unbounded, 3, 2, 3),
		buffers.Pointers(func() buffers.Buffer[*int] { return unboundedbuffer.New[*int]() }),
		buffers.Records(func() buffers.Buffer[buffers.Record] { return unboundedbuffer.New[buffers.Record]() }),
		drive.Sample(family.Stall(buffers.Unbounded, 8, 12)),
		family.Tides(buffers.Unbounded, 100, 4),
		drive.Soak(family.Backlog(buffers.Unbounded, 1100, 2)),
		drive.Soak(family.Flow(buffers.Unbounded, 3, 2, 600)),
		drive.Soak(family.Stall(buffers.Unbounded, 2, 270)),
		drive.Soak(family.Hoard(buffers.Unbounded, 66000, 10)),
	}
}
