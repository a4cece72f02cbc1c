// Package transfer holds the hidden checks of the exercise of that name.
package transfer

import (
	"turnstile/exercises/transfer"
	"turnstile/harness/scenario"
	"turnstile/scenarios/accounts"
	"turnstile/scenarios/drive"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := accounts.Of(transfer.New)
	pay, read := accounts.Transfer, accounts.Balances()
	return []scenario.Check{
		family.Bystanders(5, 3, 1),
		family.Bystanders(4, 2, 2),
		family.Together([]int{1, 0, 1, 0}, pay(0, 1, 1), pay(2, 3, 1), pay(3, 0, 1), read).Rush(0),
		drive.Sample(family.Clients([]int{2, 2, 2}, 6, 18, 0, 1, 3).Rush(0)),
		family.Magnates(3, 12, 2, 10, 64).Long(0),
		drive.Soak(family.Magnates(4, 24, 9, 64, 260).Long(0)),
		drive.Soak(family.Bystanders(300, 0, 1)),
		drive.Soak(family.Bystanders(70, 69, 33)),
	}
}
