package unboundedbuffer_test

import (
	"turnstile/exercises/unboundedbuffer"
	"turnstile/harness/scenario"
	"turnstile/scenarios/buffers"
	"turnstile/scenarios/drive"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := buffers.OfUnbounded(unboundedbuffer.New[int])
	return []scenario.Check{
		drive.Basic(family.Flow(buffers.Unbounded, 1, 1, 1)),
		family.Flow(buffers.Unbounded, 1, 1, 4),
		family.Stall(buffers.Unbounded, 0, 2),
		family.Stall(buffers.Unbounded, 3, 0),
		family.Flow(buffers.Unbounded, 2, 2, 2),
		family.Any(buffers.Unbounded, 3, 4),
		family.AnyWaits(buffers.Unbounded, 4, 5),
		family.Independent(buffers.Unbounded, buffers.Unbounded, 2),
		buffers.Strings(func() buffers.Buffer[string] { return unboundedbuffer.New[string]() }),
		family.Backlog(buffers.Unbounded, 1, 70),
		family.Backlog(buffers.Unbounded, 9, 2),
		family.Wander(buffers.Unbounded, 40),
		family.Tides(buffers.Unbounded, 40, 6),
		drive.Sample(family.Flow(buffers.Unbounded, 8, 8, 24)),
		drive.Soak(family.Hoard(buffers.Unbounded, 1100, 1100)),
	}
}
