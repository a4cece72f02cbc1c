// Package banker holds the hidden checks of the exercise of that name.
package banker

import (
	"turnstile/exercises/banker"
	"turnstile/harness/scenario"
	"turnstile/scenarios/banks"
	"turnstile/scenarios/drive"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := banks.Of(banker.New)
	return []scenario.Check{
		family.InTurn(banks.Instalments(1, 2)),
		family.InPairs(banks.Crossed()),
		family.InPairs(banks.Refund()),
		family.Trade(banks.Refund()),
		family.Trade(banks.Chain()),
		family.Trade(banks.Windfall(4)),
		family.InPairs(banks.Windfall(4)),
		drive.Soak(family.InTurn(banks.Drawn(2, 5, 12))),
		drive.Sample(family.InTurn(banks.Drawn(4, 2, 4))),
		drive.Soak(family.InPairs(banks.Drawn(5, 3, 8))),
		drive.Soak(family.Trade(banks.Drawn(3, 2, 100))),
		drive.Soak(family.Trade(banks.Windfall(69))),
	}
}
