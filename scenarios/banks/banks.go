// Package banks holds the scenarios of the exercise banker: the banker's algorithm. Read referee.go
// first. The bank's clients either follow a [Plan], or make any legal call, as in [Family.Users].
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

// Following is a bank whose clients follow a plan, for the general client to drive. A plan goes straight
// to a state that shows a certain mistake, which [Family.Users] would need too many turns to reach.
func (f Family) Following(plan Plan) drive.Setup {
	return drive.Setup{
		Size: plan.name,
		Start: func(t *scenario.T, driver *drive.Client) {
			moves, claims := plan.draw()
			f.newLedger(driver, plan.total, claims).start(t, func(t *scenario.T, c *client) {
				for _, move := range moves[c.id] {
					c.follow(t, move)
				}
			})
		},
	}
}

// Trade lets every client follow its plan at its own pace. Nothing settles, so it also runs natively.
func (f Family) Trade(plan Plan) scenario.Check {
	check := f.Following(plan).Rush(0)
	check.Promise, check.Size = "every grant is safe, and all get what they ask for", plan.name
	return check
}

// Independent checks two banks, either of which may be left with clients waiting while the other is used.
func (f Family) Independent(first, second Plan) scenario.Check {
	return drive.Both(f.Following(first), f.Following(second)).Any(0)
}

// InTurn has the clients make one call each, round and round. Everything settles after each call.
func (f Family) InTurn(plan Plan) scenario.Check { return f.paced(plan, "in turn", 1) }

// InPairs is InTurn with two calls under way at a time.
func (f Family) InPairs(plan Plan) scenario.Check { return f.paced(plan, "two at a time", 2) }

// paced cues the clients that are not waiting, a few calls at a time, until all have finished.
func (f Family) paced(plan Plan, pace string, calls int) scenario.Check {
	return scenario.Check{
		Promise: "a request waits only while it is unsafe, and waits asleep",
		Size:    plan.name + ", " + pace,
		Run: func(t *scenario.T) {
			moves, claims := plan.draw()
			l := f.newLedger(drive.Scripted(), plan.total, claims)
			var actors []*drive.Actor
			for _, c := range l.clients {
				actors = append(actors, drive.NewActor(t, c.name))
			}
			for next, cued := 0, 1; cued > 0; {
				var chosen []int
				for tried := 0; tried < len(actors) && len(chosen) < calls; tried++ {
					if !actors[next].Busy() && len(moves[next]) > 0 {
						chosen = append(chosen, next)
					}
					next = (next + 1) % len(actors)
				}
				for _, id := range chosen {
					move := moves[id][0]
					moves[id] = moves[id][1:]
					actors[id].Cue(func(t *scenario.T) { l.clients[id].follow(t, move) })
				}
				cued = len(chosen)
				l.driver.Settle(t)
			}
			drive.Dismiss(t, actors...)
		},
	}
}
