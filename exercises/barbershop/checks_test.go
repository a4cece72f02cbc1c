package barbershop_test

import (
	"turnstile/exercises/barbershop"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/shops"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := shops.Of(barbershop.New)
	return []scenario.Check{
		drive.Basic(family.Roomy(1).Rush(0)),
		family.Roomy(2).Rush(0),
		family.Customers(1, 1, 1).Rush(0),
		family.Queue(2, 3),
		family.OneByOne(2, 3, 1),
		family.Customers(1, 3, 3).Rush(0),
		family.Customers(1, 2, 3).Any(0),
		family.Customers(2, 3, 3).Any(0),
		family.Customers(2, 2, 3, 7).Any(0),
		drive.Both(family.Roomy(2), family.Roomy(1)).Rush(0),
		drive.Both(family.Customers(2, 3, 9), family.Customers(3, 3, 9)).Long(0),
		family.Customers(3, 5, 16).Long(0),
		family.Customers(4, 5, 16, -1, 0, 1<<30).Long(0),
	}
}
