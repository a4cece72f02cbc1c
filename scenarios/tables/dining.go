package tables

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Dinner checks that neighbours never eat together, and that everybody gets to finish.
func (f Family) Dinner(n, meals int) scenario.Check {
	return scenario.Check{
		Promise: "neighbours never eat together, and all get to eat",
		Size:    size(n) + ", " + drive.Count(meals, "meal") + " each",
		Run: func(t *scenario.T) {
			drive.Visit(t, meals, f.newTable("P", n).everybody()...)
			t.Join()
		},
	}
}

// SlowEater has everybody else get hungry while one philosopher eats. Those who wait must sleep.
func (f Family) SlowEater(n, seat int) scenario.Check {
	return scenario.Check{
		Promise: "the neighbours of a slow eater wait, asleep",
		Size:    scenario.Sprintf("%s, P%d eating", size(n), seat),
		Run: func(t *scenario.T) {
			var full scenario.Gate
			table := f.newTable("P", n)
			drive.Stay(t, &full, table.part(seat))
			t.Settle()
			drive.Visit(t, 1, table.others(seat)...)
			t.Settle()
			full.Open()
			t.Join()
		},
	}
}

// Apart has each philosopher eat in turn, while each of its non-neighbours has a meal of its own.
func (f Family) Apart(n int) scenario.Check { return f.apart(n, 0, n, size(n)) }

// ApartFrom is Apart with the one eater in seat.
func (f Family) ApartFrom(n, seat int) scenario.Check {
	return f.apart(n, seat, seat+1, scenario.Sprintf("%s, P%d eating", size(n), seat))
}

func (f Family) apart(n, from, to int, size string) scenario.Check {
	return scenario.Check{
		Promise: "a philosopher who is no neighbour of the eater starts too",
		Size:    size,
		Run: func(t *scenario.T) {
			puppets := drive.NewPuppets(t, f.newTable("P", n).everybody())
			for seat := from; seat < to; seat++ {
				eater := puppets[seat]
				if !eater.TryEnter(t) {
					t.KeptWaitingf("%s was left waiting although nobody else was eating or hungry.", eater.Name)
				}
				for distance := 2; distance < n-1; distance++ {
					other := puppets[(seat+distance)%n]
					if !other.TryEnter(t) {
						t.KeptWaitingf(apartButWaiting, other.Name, eater.Name)
					}
					other.Leave(t)
				}
				eater.Leave(t)
			}
			drive.Finish(t, puppets...)
		},
	}
}

// Wander has philosophers come and go in any order. While one eats alone, or none does, a call that
// nothing stands in the way of must return.
func (f Family) Wander(n, moves int) scenario.Check {
	return drive.Sample(scenario.Check{
		Promise: "a philosopher who is no neighbour of the eater starts too",
		Size:    size(n) + ", " + drive.Count(moves, "call") + " in any order",
		Run: func(t *scenario.T) {
			table := f.newTable("P", n)
			puppets := drive.NewPuppets(t, table.everybody())
			drive.Wander(t, puppets, moves, func(moved *drive.Puppet) {
				var eaters, hungry []int
				for seat, p := range puppets {
					if p.Inside() {
						eaters = append(eaters, seat)
					} else if p.Waiting() {
						hungry = append(hungry, seat)
					}
				}
				if len(eaters) == 1 && len(hungry) == 1 && moved.Waiting() && !table.adjacent(eaters[0], hungry[0]) {
					t.KeptWaitingf(apartButWaiting, moved.Name, puppets[eaters[0]].Name)
				}
				if len(eaters) == 0 && len(hungry) > 0 {
					t.KeptWaitingf("%s was left waiting although nobody was eating.", puppets[hungry[0]].Name)
				}
			})
		},
	})
}

const apartButWaiting = "%s was left waiting although only %s, who is not its neighbour, was eating."

// Independent checks that a meal at one table does not disturb a larger table.
func (f Family) Independent(n int) scenario.Check {
	return scenario.Check{
		Promise: "two tables do not affect each other",
		Size:    scenario.Sprintf("%d and %s", n, size(n+1)),
		Run: func(t *scenario.T) {
			var full scenario.Gate
			var fed scenario.Counter
			first := f.newTable("A", n)
			drive.Stay(t, &full, first.part(0))
			t.Settle()
			drive.Visit(t, 1, first.part(1))
			t.Settle()
			second := f.newTable("B", n+1)
			for _, seat := range []int{0, n} {
				part := second.part(seat)
				part.Role = drive.Then(part.Role, func(*scenario.T) { fed.Add(1) })
				drive.Visit(t, 1, part)
			}
			t.Settle()
			if fed.Load() < 2 {
				t.KeptWaitingf("B0 and B%d did not both get to eat at the second table while A0 was eating at the first.", n)
			}
			full.Open()
			t.Join()
		},
	}
}
