package locks

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Fair looks for a cycle in which the others keep the victim out for ever.
func (f Family) Fair(n, victim int) scenario.Check {
	return scenario.Check{
		Promise: "nobody starves",
		Size:    scenario.Sprintf("%d goroutines, G%d waiting", n, victim),
		Run: func(t *scenario.T) {
			section := f.newSection("G", n)
			drive.Besiege(t, section.part(victim), section.parts(idsExcept(n, victim)))
		},
	}
}

// Overtakes counts how often the others go in ahead of the victim.
func (f Family) Overtakes(n, victim int) scenario.Check {
	return drive.Even(scenario.Check{
		Promise: "nobody is overtaken again and again",
		Size:    scenario.Sprintf("%d goroutines, G%d waiting", n, victim),
		Run: func(t *scenario.T) {
			section := f.newSection("G", n)
			drive.Overtake(t, section.part(victim), section.parts(idsExcept(n, victim)))
		},
	})
}

// Bounded lets the victim settle behind the holder, and then counts how often the others get in
// before it does, however slow it is.
func (f Family) Bounded(n, holder, victim int) scenario.Check {
	size := scenario.Sprintf("%d goroutines, G%d behind G%d", n, victim, holder)
	return f.bounded(n, holder, victim, idsExcept(n, holder, victim), size)
}

// BoundedPair is Bounded when nobody else calls, so that no neighbour can pass the lock along.
func (f Family) BoundedPair(n, holder, victim int) scenario.Check {
	return f.bounded(n, holder, victim, nil, scenario.Sprintf("only G%d behind G%d, of %d", victim, holder, n))
}

func (f Family) bounded(n, holder, victim int, others []int, size string) scenario.Check {
	return scenario.Check{
		Promise: "others enter at most n-1 times before one that waits",
		Size:    size,
		Run: func(t *scenario.T) {
			var exit scenario.Gate
			var served, overtakes scenario.Counter
			section := f.newSection("G", n)
			rival := func(t *scenario.T, role drive.Role) {
				for served.Load() == 0 {
					role.Enter(t)
					if served.Load() == 0 && overtakes.Add(1) >= n {
						t.Starvedf("Others entered %d times while G%d was waiting, but the limit is n-1 = %d.", n, victim, n-1)
					}
					role.Leave(t)
				}
			}

			first := section.part(holder)
			t.Go(first.Name, func(t *scenario.T) {
				first.Role.Enter(t)
				exit.Wait()
				first.Role.Leave(t)
				rival(t, first.Role)
			})
			t.Settle()
			waiter := section.part(victim)
			waiter.Role = drive.Then(waiter.Role, func(*scenario.T) {
				served.Store(1)
				overtakes.Store(0) // forgotten history makes for fewer states
			})
			drive.Visit(t, 1, waiter)
			t.Settle()
			for _, part := range section.parts(others) {
				t.Go(part.Name, func(t *scenario.T) { rival(t, part.Role) })
			}
			exit.Open()
			t.Join()
		},
	}
}

// InOrder lets the first of ids hold the lock and the rest settle behind it, one by one. The holder
// then leaves and calls again at once. All must enter in the order of their calls.
func (f Family) InOrder(n int, ids ...int) scenario.Check {
	return scenario.Check{
		Promise: "first come, first served",
		Size:    scenario.Sprintf("%s of %d, in that order", names(ids), n),
		Run: func(t *scenario.T) {
			var exit scenario.Gate
			line := f.newLine(n, ids)
			t.Go(drive.Name("G", ids[0]), func(t *scenario.T) {
				line.Enter(t, 0)
				exit.Wait()
				line.Leave(t, 0)
				line.Enter(t, len(ids))
				line.Leave(t, len(ids))
			})
			for place := 1; place < len(ids); place++ {
				t.Settle()
				t.Go(drive.Name("G", ids[place]), func(t *scenario.T) {
					line.Enter(t, place)
					line.Leave(t, place)
				})
			}
			t.Settle()
			exit.Open()
			t.Join()
		},
	}
}

// Relay keeps a queue going for many turns: each goroutine leaves and settles at the back again. The
// lock is never free, so tickets keep growing.
func (f Family) Relay(n, turns int, ids ...int) scenario.Check {
	return scenario.Check{
		Promise: "first come, first served",
		Size:    scenario.Sprintf("%s of %d, %d turns", names(ids), n, turns),
		Run: func(t *scenario.T) {
			line := f.newLine(n, ids)
			actors := make([]*drive.Actor, len(ids))
			for i, id := range ids {
				actors[i] = drive.NewActor(t, drive.Name("G", id))
			}
			for place := range turns + len(ids) {
				actors[place%len(ids)].Cue(func(t *scenario.T) {
					if place >= len(ids) {
						line.Leave(t, place)
					}
					if place < turns {
						line.Enter(t, place)
					}
				})
				t.Settle()
			}
			drive.Dismiss(t, actors...)
		},
	}
}

// line is a lock whose users must enter by place. Places go round the ids.
type line struct {
	section *section
	ids     []int
	next    scenario.Counter
}

func (f Family) newLine(n int, ids []int) *line {
	return &line{section: f.newSection("G", n), ids: ids}
}

func (l *line) id(place int) int { return l.ids[place%len(l.ids)] }

func (l *line) Enter(t *scenario.T, place int) {
	user{l.section, l.id(place)}.Enter(t)
	if due := l.next.Add(1) - 1; due != place {
		t.Starvedf("%s got in ahead of G%d, which was already waiting when it called Lock.", t.Name(), l.id(due))
	}
}

func (l *line) Leave(t *scenario.T, place int) { user{l.section, l.id(place)}.Leave(t) }
