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
		family.Following(banks.Refund()).Any(0),
		family.Trade(banks.Instalments(3, 3)),
		family.Trade(banks.Windfall(3)),
		family.InTurn(banks.Temptation().Enlarged(256, 69)),
		family.InTurn(banks.Chain().Enlarged(257, 4)),
		family.AnyClaims(4, 1, 7).Long(24),
		drive.Soak(family.InTurn(banks.Drawn(2, 5, 12))),
		drive.Sample(family.InTurn(banks.Drawn(4, 2, 4))),
		drive.Soak(family.InPairs(banks.Drawn(5, 3, 8))),
		drive.Soak(family.Trade(banks.Drawn(3, 2, 100))),
		drive.Soak(family.Trade(banks.Windfall(69))),
	}
}
