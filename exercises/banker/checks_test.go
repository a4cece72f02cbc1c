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
		family.Trade(banks.Chain()),
		drive.Soak(family.InTurn(banks.Ladder(6))),
		family.Users([]int{2}, []int{2}, []int{2}).Any(4),
		family.Users([]int{1, 1}, []int{1, 1}, []int{1, 1}).Any(3),
		family.Independent(banks.LastUnit(), banks.Instalments(1, 2)),
		drive.Both(family.AnyClaims(3, 1, 2), family.AnyClaims(2, 2, 2)).Long(16),
		family.AnyClaims(3, 2, 3).Long(16),
		family.AnyClaims(5, 3, 6).Long(30),
		drive.Sample(family.Trade(banks.Instalments(16, 5))),
	}
}
