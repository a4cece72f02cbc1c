package transfer_test

import (
	"turnstile/exercises/transfer"
	"turnstile/harness/scenario"
	"turnstile/scenarios/accounts"
	"turnstile/scenarios/drive"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := accounts.Of(transfer.New)
	pay, read := accounts.Transfer, accounts.Balances()
	return []scenario.Check{
		drive.Basic(family.Together([]int{3, 1}, pay(0, 1, 2), pay(0, 1, 2)).Rush(0)),
		family.Copies(),
		family.Bystanders(4, 0, 1),
		family.Bystanders(4, 3, 0),
		family.Clients([]int{2, 0}, 1, 2, 0, 1, 2, 3).Rush(0),
		family.Clients([]int{1, 1, 0}, 2, 2, 1).Rush(0),
		family.Together([]int{1, 0, 0}, pay(0, 1, 1), pay(2, 1, 0)).Any(0),
		family.Together([]int{1, 1, 1}, pay(0, 1, 1), pay(1, 2, 1), pay(2, 0, 1)).Rush(0),
		family.Together([]int{1, 0}, pay(0, 1, 1), pay(1, 0, 1), pay(1, 0, 1)).Any(0),
		family.Together([]int{1, 0, 0}, pay(0, 1, 1), pay(0, 2, 1), pay(1, 2, 1)).Rush(0),
		family.Together([]int{1, 0, 0}, pay(0, 2, 1), pay(2, 1, 1), read).Any(0),
		family.Together([]int{1, 1, 1, 0}, pay(0, 1, 1), pay(2, 3, 1), pay(1, 2, 1)).Any(0),
		family.Clients([]int{2, 1, 0, 3, 1}, 3, 12, 1, 2).Long(0),
		drive.Both(family.Clients([]int{1, 1}, 2, 3, 1), family.Clients([]int{2, 0, 1}, 2, 3, 1)).Long(0),
	}
}
