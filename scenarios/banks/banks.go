// Package banks holds the scenarios of the banker's algorithm.
package banks

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Bank is what the scenarios need of a solution.
type Bank interface {
	Request(id int, amounts []int)
	Release(id int, amounts []int)
}

// Family makes a bank. Its methods make checks of such banks.
type Family func(total []int, claims [][]int) Bank

// Of returns the family of a solution's constructor.
func Of[B Bank](construct func(total []int, claims [][]int) B) Family {
	return func(total []int, claims [][]int) Bank { return construct(total, claims) }
}

// Trade lets every client follow its plan at its own pace.
func (f Family) Trade(plan Plan) scenario.Check {
	return scenario.Check{
		Promise: "every grant is safe, and all get what they ask for",
		Size:    plan.name,
		Run: func(t *scenario.T) {
			for _, c := range f.newLedger("C", plan).clients {
				t.Go(c.name, func(t *scenario.T) {
					for !c.finished() {
						c.move(t)
					}
				})
			}
			t.Join()
		},
	}
}

// InTurn has the clients make one call each, round and round. Everything settles after each call.
func (f Family) InTurn(plan Plan) scenario.Check { return f.paced(plan, "in turn", 1) }

// InPairs is InTurn with two calls under way at a time.
func (f Family) InPairs(plan Plan) scenario.Check { return f.paced(plan, "two at a time", 2) }

func (f Family) paced(plan Plan, pace string, calls int) scenario.Check {
	return scenario.Check{
		Promise: "a request waits only while it is unsafe, and waits asleep",
		Size:    plan.name + ", " + pace,
		Run:     func(t *scenario.T) { takeTurns(t, calls, f.newLedger("C", plan)) },
	}
}

// Independent has the clients of two banks take turns.
func (f Family) Independent(first, second Plan) scenario.Check {
	return scenario.Check{
		Promise: "two banks do not affect each other",
		Size:    first.name + "; " + second.name,
		Run: func(t *scenario.T) {
			takeTurns(t, 1, f.newLedger("A", first), f.newLedger("B", second))
		},
	}
}

// takeTurns cues the clients that are not waiting, a few calls at a time, until all have finished.
func takeTurns(t *scenario.T, calls int, ledgers ...*ledger) {
	var clients []*client
	var actors []*drive.Actor
	for _, l := range ledgers {
		l.reusesAmounts = true
		for _, c := range l.clients {
			clients, actors = append(clients, c), append(actors, drive.NewActor(t, c.name))
		}
	}
	for next, cued := 0, 1; cued > 0; {
		var chosen []int
		for range clients {
			if len(chosen) == calls {
				break
			}
			if !actors[next].Busy() && !clients[next].finished() {
				chosen = append(chosen, next)
			}
			next = (next + 1) % len(clients)
		}
		for _, i := range chosen {
			actors[i].Cue(clients[i].move)
		}
		cued = len(chosen)
		t.Settle()
		for _, l := range ledgers {
			l.expectNoNeedlessWait(t)
		}
	}
	drive.Dismiss(t, actors...)
}
