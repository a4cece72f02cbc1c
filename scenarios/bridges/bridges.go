// Package bridges holds the scenarios of the exercise bridge: the one-lane bridge.
package bridges

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Bridge is what the scenarios need of a solution.
type Bridge interface {
	Enter(side int)
	Leave(side int)
}

// Family makes a bridge. Its methods make checks of such bridges.
type Family func(capacity int) Bridge

// Of returns the family of a solution's constructor.
func Of[B Bridge](construct func(capacity int) B) Family {
	return func(capacity int) Bridge { return construct(capacity) }
}

// Traffic sets up a bridge, and cars that cross it from either side, as they please.
func (f Family) Traffic(capacity, cars int) drive.Setup {
	return drive.Setup{
		Size:  scenario.Sprintf("capacity %d, %s", capacity, drive.Count(cars, "car")),
		Turn:  "crossing",
		Start: func(t *scenario.T, c *drive.Client) { f.newBridge(c, capacity).roam(t, cars) },
	}
}

func (b *bridge) roam(t *scenario.T, cars int) {
	b.client.Crowd(t, "C", cars, func(t *scenario.T) {
		for side, ok := b.client.Next(t, 2); ok; side, ok = b.client.Next(t, 2) {
			car{b, side}.Enter(t)
			car{b, side}.Leave(t)
		}
	})
}

// Siege sets up some traffic, after which rivals from one side keep coming until the cars of the
// other have crossed. A car may be overtaken by its own side, but those cars cross only a few times.
// So if one of them starves, it is the other side that keeps it out.
func (f Family) Siege(capacity, victims, rivals int) drive.Setup {
	return drive.Setup{
		Promise: drive.Fairness,
		Size:    scenario.Sprintf("capacity %d, %s against %d", capacity, drive.Count(victims, "car"), rivals),
		Turn:    "earlier crossing",
		Start: func(t *scenario.T, c *drive.Client) {
			b := f.newBridge(c, capacity)
			c.Finally(func(t *scenario.T) {
				side := scenario.Choose(2)
				few := b.cars(side, victims)
				drive.Visit(t, 1, few[1:]...)
				drive.Besiege(t, few[0], b.cars(1-side, rivals))
			})
			b.roam(t, 2)
		},
	}
}

// Overtakes counts how often cars from the other side go ahead of one from the given side, after
// lopsided histories too.
func (f Family) Overtakes(capacity, side, rivals int) scenario.Check {
	size := scenario.Sprintf("capacity %d, overtakes of side %d by %s", capacity, side, drive.Count(rivals, "car"))
	return drive.Even(drive.Script(drive.Fairness, size, func(t *scenario.T, c *drive.Client) {
		b := f.newBridge(c, capacity)
		drive.Outpace(t, b.cars(side, 1)[0], b.cars(1-side, rivals))
	}))
}

// Convoy lets cars settle behind one from the other side. When that leaves they drive on and stay.
func (f Family) Convoy(capacity, cars int) scenario.Check {
	size := scenario.Sprintf("capacity %d, %s behind an oncoming one", capacity, drive.Count(cars, "car"))
	return drive.Script(fullUse.Clause, size, func(t *scenario.T, c *drive.Client) {
		var first, rest scenario.Gate
		b := f.newBridge(c, capacity)
		drive.Stay(t, &first, b.cars(0, 1)...)
		c.Settle(t)
		drive.Stay(t, &rest, b.cars(1, cars)...)
		c.Settle(t)
		first.Open()
		c.Settle(t)
		rest.Open()
	})
}
