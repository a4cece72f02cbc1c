// Package barriers holds the scenarios of the single-use and the reusable barrier. A single-use
// barrier is one that is tested for one round.
package barriers

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Barrier is what the scenarios need of a solution.
type Barrier interface{ Wait() }

// Family makes a barrier for n goroutines. Its methods make checks of such barriers.
type Family func(n int) Barrier

// Of returns the family of a solution's constructor.
func Of[B Barrier](construct func(n int) B) Family {
	return func(n int) Barrier { return construct(n) }
}

// Meet checks that nobody leaves before everybody has arrived, and that all then leave. The
// goroutines are interchangeable, which suits large proofs.
func (f Family) Meet(n, rounds int) scenario.Check {
	return scenario.Check{
		Promise: "the barrier opens when all have arrived, and no sooner",
		Size:    size(n, rounds),
		Run: func(t *scenario.T) {
			drive.Crowd(t, "G", n, f.newParty(n, rounds).attend)
			t.Join()
		},
	}
}

// Share is Meet with goroutines that can be told apart: a failure names who was missing, and each
// reads after the barrier what its neighbour wrote before it.
func (f Family) Share(n, rounds int) scenario.Check {
	return scenario.Check{
		Promise: "nobody leaves early, and all see what was written before the barrier",
		Size:    size(n, rounds),
		Run: func(t *scenario.T) {
			barrier := f(n)
			calls := make([]scenario.Counter, n)
			notes := make([][2]int, n) // rounds take turns, as a neighbour may be one round ahead
			drive.Numbered(t, "G", n, func(t *scenario.T, me int) {
				for round := 1; round <= rounds; round++ {
					t.Step("calls Wait%s", in(round, rounds))
					notes[me][round%2] = round
					calls[me].Add(1)
					barrier.Wait()
					if missing := behind(calls, round); len(missing) > 0 {
						t.Failf("%s left the barrier%s, but %s had not reached it.", t.Name(), in(round, rounds), drive.List(missing))
					}
					if next := (me + 1) % n; notes[next][round%2] != round {
						t.Failf("%s left the barrier, but did not see what G%d wrote before it.", t.Name(), next+1)
					}
				}
			})
			t.Join()
		},
	}
}

// Latecomer checks that the others sleep while, in every round, one goroutine takes its time.
func (f Family) Latecomer(n, rounds int) scenario.Check {
	return scenario.Check{
		Promise: "those who wait for a latecomer sleep",
		Size:    size(n, rounds),
		Run: func(t *scenario.T) {
			party := f.newParty(n, rounds)
			drive.Crowd(t, "G", n-1, party.attend)
			for round := 1; round <= rounds; round++ {
				t.Settle()
				party.pass(t, round)
			}
			t.Join()
		},
	}
}

// Independent checks two barriers that are in use at once, for m and for n goroutines.
func (f Family) Independent(m, n, rounds int) scenario.Check {
	return scenario.Check{
		Promise: "two barriers do not affect each other",
		Size:    scenario.Sprintf("%d and %s", m, size(n, rounds)),
		Run: func(t *scenario.T) {
			first, second := f.newParty(m, rounds), f.newParty(n, rounds)
			drive.Crowd(t, "A", m, first.attend)
			drive.Crowd(t, "B", n, second.attend)
			t.Join()
		},
	}
}

// party is a barrier with the number of goroutines that have reached each of its rounds.
type party struct {
	barrier Barrier
	n       int
	arrived []scenario.Counter
}

func (f Family) newParty(n, rounds int) *party {
	return &party{barrier: f(n), n: n, arrived: make([]scenario.Counter, rounds)}
}

func (p *party) attend(t *scenario.T) {
	for round := 1; round <= len(p.arrived); round++ {
		p.pass(t, round)
	}
}

func (p *party) pass(t *scenario.T, round int) {
	t.Step("calls Wait%s", in(round, len(p.arrived)))
	p.arrived[round-1].Add(1)
	p.barrier.Wait()
	if arrived := p.arrived[round-1].Load(); arrived < p.n {
		t.Failf("%s left the barrier%s when only %d of the %d goroutines had reached it.", t.Name(), in(round, len(p.arrived)), arrived, p.n)
	}
}

// behind names the goroutines that have yet to make their call of this round.
func behind(calls []scenario.Counter, round int) (names []string) {
	for i := range calls {
		if calls[i].Load() < round {
			names = append(names, drive.Name("G", i+1))
		}
	}
	return names
}

// in names the round, if there is more than one.
func in(round, rounds int) string {
	if rounds == 1 {
		return ""
	}
	return scenario.Sprintf(" in round %d", round)
}

func size(n, rounds int) string {
	if rounds == 1 {
		return drive.Count(n, "goroutine")
	}
	return drive.Count(n, "goroutine") + ", " + drive.Count(rounds, "round")
}
