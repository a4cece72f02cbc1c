package bridge_test

import (
	"turnstile/exercises/bridge"
	"turnstile/harness/scenario"
	"turnstile/scenarios/bridges"
	"turnstile/scenarios/drive"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := bridges.Of(bridge.New)
	return []scenario.Check{
		drive.Basic(family.Traffic(1, 2).Rush(2)),
		family.Convoy(2, 3),
		family.Convoy(3, 3),
		family.Traffic(2, 3).Rush(4),
		family.Traffic(1, 3).Any(3),
		family.Traffic(2, 3).Any(4),
		family.Traffic(3, 7).Long(30),
		drive.Both(family.Traffic(1, 2), family.Traffic(2, 3)).Long(12),
		family.Siege(1, 1, 2).Rush(0),
		family.Siege(2, 1, 2).Rush(2),
		family.Siege(2, 2, 2).Rush(0),
		family.Siege(3, 1, 3).Rush(0),
		family.Overtakes(2, 0, 2),
		family.Overtakes(2, 1, 3),
	}
}
