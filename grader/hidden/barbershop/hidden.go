// Package barbershop holds the hidden checks of the exercise of that name.
package barbershop

import (
	"turnstile/exercises/barbershop"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
	"turnstile/scenarios/shops"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	const maxInt = int(^uint(0) >> 1)
	family := shops.Of(barbershop.New)
	return []scenario.Check{
		family.Queue(3, 3),
		family.OneByOne(maxInt, -1, 0, -maxInt-1),
		family.Customers(2, 4, 20).Long(0),
		family.Customers(7, 9, 24).Long(0),
		drive.Sample(family.Customers(3, 6, 18).Rush(0)),
		drive.Soak(family.Customers(2, 2, 300).Rush(0)),
		drive.Soak(family.Queue(261, 270)),
	}
}
