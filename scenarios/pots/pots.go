// Package pots holds the scenarios of the exercise savages: the dining savages.
package pots

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Pot is what the scenarios need of a solution.
type Pot interface {
	Eat(take func())
	Cook(refill func())
}

// Family makes a pot. Its methods make checks of such pots.
type Family func(servings int) Pot

// Of returns the family of a solution's constructor.
func Of[P Pot](construct func(servings int) P) Family {
	return func(servings int) Pot { return construct(servings) }
}

// Diners sets up a pot, diners who eat so many meals between them, and a cook who is called as often
// as that needs.
func (f Family) Diners(servings, diners, meals int) drive.Setup {
	return drive.Setup{
		Size: scenario.Sprintf("a pot of %d, %s, %s", servings, drive.Count(diners, "diner"), drive.Count(meals, "meal")),
		Start: func(t *scenario.T, c *drive.Client) {
			p := f.newPot(c, servings)
			c.Share(t, "D", diners, meals, p.eat)
			c.Share(t, "cook", 1, (meals+servings-1)/servings, p.cook)
		},
	}
}

// Queue lets diners settle at the empty pot before the cook comes, and then holds as many of their
// takes as the solution starts.
func (f Family) Queue(servings, diners int) scenario.Check {
	size := scenario.Sprintf("a pot of %d, %s before the cook", servings, drive.Count(diners, "diner"))
	return drive.Script(prompt.Clause, size, func(t *scenario.T, c *drive.Client) {
		p := f.newPot(c, servings)
		p.ladle = new(scenario.Gate)
		c.Crowd(t, "D", diners, p.eat)
		c.Settle(t)
		c.Share(t, "cook", 1, (diners+servings-1)/servings, p.cook)
		c.Settle(t)
		p.ladle.Open()
	})
}
