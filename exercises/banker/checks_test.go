package banker_test

import (
	"turnstile/exercises/banker"
	"turnstile/harness/scenario"
	"turnstile/scenarios/banks"
	"turnstile/scenarios/drive"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := banks.Of(banker.New)
	return []scenario.Check{
		drive.Basic(family.Trade(banks.LastUnit())),
		family.Trade(banks.Instalments(2, 2)),
		family.Trade(banks.Crossed()),
		family.InTurn(banks.Instalments(2, 3)),
		family.InTurn(banks.Crossed()),
		family.InTurn(banks.Windfall(2)),
		family.InTurn(banks.Refund()),
		family.InTurn(banks.Chain()),
		family.InTurn(banks.Temptation()),
		family.InPairs(banks.Instalments(3, 3)),
		family.Trade(banks.Instalments(3, 3)),
		family.Independent(banks.LastUnit(), banks.Crossed()),
		drive.Sample(family.InTurn(banks.Drawn(3, 2, 3))),
		drive.Sample(family.Trade(banks.Instalments(16, 5))),
	}
}
