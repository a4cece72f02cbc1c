package boundedbuffer_test

import (
	"turnstile/exercises/boundedbuffer"
	"turnstile/harness/scenario"
	"turnstile/scenarios/buffers"
	"turnstile/scenarios/drive"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := buffers.Of(boundedbuffer.New[int])
	return []scenario.Check{
		drive.Basic(family.Flow(1, 1, 1, 1)),
		family.Flow(1, 1, 1, 3),
		family.Flow(2, 1, 1, 5),
		family.Stall(1, 0, 2),
		family.Stall(2, 3, 0),
		family.Flow(1, 2, 2, 2),
		family.Flow(2, 2, 1, 4),
		family.Any(1, 3, 4),
		family.Any(2, 3, 5),
		family.AnyWaits(2, 4, 6),
		family.Brim(7),
		family.Backlog(3, 1, 12),
		family.Backlog(3, 3, 3),
		family.Independent(1, 2, 2),
		buffers.Strings(func() buffers.Buffer[string] { return boundedbuffer.New[string](2) }),
		family.Tides(5, 5, 4),
		drive.Sample(family.Flow(3, 8, 8, 24)),
	}
}
