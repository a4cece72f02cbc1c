// Package barriers holds the scenarios of the exercises barrier and reusablebarrier. A single-use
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

// Users is a barrier with n interchangeable goroutines, for the general client to drive.
func (f Family) Users(n, rounds int) drive.Setup {
	return drive.Setup{
		Size: describe(n, rounds),
		Start: func(t *scenario.T, c *drive.Client) {
			c.Crowd(t, "G", n, f.newReferee(c, n, rounds).attend)
		},
	}
}

// Meet checks that nobody leaves before everybody has arrived, and that all then leave. Nobody
// pauses, which suits large proofs.
func (f Family) Meet(n, rounds int) scenario.Check {
	check := f.Users(n, rounds).Rush(0)
	check.Promise, check.Size = "the barrier opens when all have arrived, and no sooner", describe(n, rounds)
	return check
}

// Share is Meet with goroutines that can be told apart: a failure names who was missing, and each
// reads after the barrier what its neighbour wrote before it.
func (f Family) Share(n, rounds int) scenario.Check {
	return drive.Script(nobodyEarly.Clause, describe(n, rounds), func(t *scenario.T, c *drive.Client) {
		r := f.newReferee(c, n, rounds)
		calls := make([]scenario.Counter, n)
		notes := make([][2]int, n) // rounds take turns, as a neighbour may be one round ahead
		drive.Numbered(t, "G", n, func(t *scenario.T, me int) {
			for round := 1; round <= rounds; round++ {
				r.arrive(t, round)
				notes[me][round%2] = round
				calls[me].Add(1)
				r.barrier.Wait()
				if missing := behind(calls, round); len(missing) > 0 {
					t.Breaks(nobodyEarly, "%s left the barrier%s, but %s had not reached it.", t.Name(), r.in(round), drive.List(missing))
				}
				if next := (me + 1) % n; notes[next][round%2] != round {
					t.Breaks(nobodyEarly, "%s left the barrier, but did not see what G%d wrote before it.", t.Name(), next+1)
				}
				r.depart(t, round)
			}
		})
	})
}

// Latecomer checks that the others sleep while, in every round, one goroutine takes its time.
func (f Family) Latecomer(n, rounds int) scenario.Check {
	return drive.Script("those who wait for a latecomer sleep", describe(n, rounds), func(t *scenario.T, c *drive.Client) {
		r := f.newReferee(c, n, rounds)
		drive.Crowd(t, "G", n-1, r.attend)
		for round := 1; round <= rounds; round++ {
			c.Settle(t)
			r.pass(t, round)
		}
	})
}

// Independent checks two barriers that are in use at once, for m and for n goroutines. Either may be
// left half full while the other is used.
func (f Family) Independent(m, n, rounds int) scenario.Check {
	return drive.Both(f.Users(m, rounds), f.Users(n, rounds)).Any(0)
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

func describe(n, rounds int) string {
	if rounds == 1 {
		return drive.Count(n, "goroutine")
	}
	return drive.Count(n, "goroutine") + ", " + drive.Count(rounds, "round")
}
