// Package boundedbuffer holds the hidden checks of the exercise of that name.
package boundedbuffer

import (
	"turnstile/exercises/boundedbuffer"
	"turnstile/harness/scenario"
	"turnstile/scenarios/buffers"
	"turnstile/scenarios/drive"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := buffers.Of(boundedbuffer.New[int])
	return []scenario.Check{
		family.AnyWaits(1, 5, 5),
		family.Flow(1, 2, 2, 4),
		family.Flow(3, 3, 2, 3),
		buffers.Pointers(func() buffers.Buffer[*int] { return boundedbuffer.New[*int](1) }),
		buffers.Records(func() buffers.Buffer[buffers.Record] { return boundedbuffer.New[buffers.Record](2) }),
		family.Wander(3, 40),
		family.Tides(17, 17, 6),
		drive.Sample(family.Stall(5, 14, 6)),
		drive.Soak(family.Flow(7, 3, 2, 600)),
		drive.Soak(family.Stall(3, 270, 2)),
		drive.Soak(family.Stall(3, 2, 270)),
		drive.Soak(family.Brim(1031)),
		drive.Soak(family.Backlog(1031, 1031, 2)),
	}
}
