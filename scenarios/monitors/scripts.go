package monitors

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Exclusion checks Enter and Leave alone.
func (f Family) Exclusion(goroutines, visits int) scenario.Check {
	size := drive.Count(goroutines, "goroutine") + ", " + drive.Count(visits, "visit") + " each"
	return drive.Script(oneActive.Clause, size, func(t *scenario.T, c *drive.Client) {
		r := f.newReferee(c, 0)
		drive.Crowd(t, "G", goroutines, func(t *scenario.T) {
			for range visits {
				r.enter(t)
				r.leave(t)
			}
		})
	})
}

// HandOver has signallers give tokens that waiters take. Each gives or takes its share in one visit,
// so a waiter may wait again while its signaller is suspended.
func (f Family) HandOver(waiters, signallers, tokens, newcomers int) scenario.Check {
	size := drive.Count(waiters, "waiter") + ", " + drive.Count(signallers, "signaller") + ", " + drive.Count(tokens, "Signal") + with(newcomers)
	return drive.Script(waiterNext.Clause, size, func(t *scenario.T, c *drive.Client) {
		r := f.newReferee(c, 1)
		drive.Crowd(t, "W", waiters, r.repeat(tokens/waiters, r.take))
		drive.Crowd(t, "S", signallers, r.repeat(tokens/signallers, r.give))
		r.startNewcomers(t, newcomers)
	})
}

// Ring passes a token round goroutines that each have a condition, without leaving the monitor. A
// woken waiter signals in its turn, so several signallers are suspended at once.
func (f Family) Ring(goroutines, laps, newcomers int) scenario.Check {
	size := "a ring of " + drive.Count(goroutines, "condition") + ", " + drive.Count(laps, "lap") + with(newcomers)
	return drive.Script("conditions are separate, and signallers resume before newcomers", size, func(t *scenario.T, client *drive.Client) {
		r := f.newReferee(client, goroutines)
		r.conditions[0].tokens.Store(1)
		for c := range goroutines {
			t.Go(drive.Name("G", c+1), r.visit(func(t *scenario.T) {
				for range laps {
					r.take(t, c)
					r.give(t, (c+1)%goroutines)
				}
			}))
		}
		r.startNewcomers(t, newcomers)
	})
}

// Cascade has waiters on one condition wake each other, after a single Signal from outside.
func (f Family) Cascade(waiters, newcomers int) scenario.Check {
	size := drive.Count(waiters, "waiter") + with(newcomers)
	return drive.Script("a woken waiter may signal in its turn", size, func(t *scenario.T, c *drive.Client) {
		r := f.newReferee(c, 1)
		drive.Crowd(t, "W", waiters, r.visit(func(t *scenario.T) {
			r.take(t, 0)
			r.give(t, 0)
		}))
		c.Settle(t)
		t.Go("S1", r.repeat(1, r.give))
		r.startNewcomers(t, newcomers)
	})
}

// Sleep settles where a waiter, a signaller and a newcomer each have to wait, which they must do asleep.
func (f Family) Sleep() scenario.Check {
	return drive.Script("waiters, signallers and newcomers wait asleep", "3 goroutines", func(t *scenario.T, c *drive.Client) {
		var exit scenario.Gate
		r := f.newReferee(c, 1)
		t.Go("W1", r.visit(func(t *scenario.T) {
			r.take(t, 0)
			exit.Wait()
		}))
		c.Settle(t)
		t.Go("S1", r.repeat(1, r.give))
		r.startNewcomers(t, 1)
		c.Settle(t)
		exit.Open()
	})
}

// repeat returns the body of a goroutine that makes one visit, and in it repeats a move on the first
// condition.
func (r *referee) repeat(times int, move func(t *scenario.T, c int)) func(t *scenario.T) {
	return r.visit(func(t *scenario.T) {
		for range times {
			move(t, 0)
		}
	})
}

func (r *referee) startNewcomers(t *scenario.T, n int) {
	drive.Crowd(t, "N", n, r.visit(func(*scenario.T) {}))
}

func with(newcomers int) string {
	if newcomers == 0 {
		return ""
	}
	return ", " + drive.Count(newcomers, "newcomer")
}

// take waits for a token of condition c. Under Hoare's rules one test is enough.
func (r *referee) take(t *scenario.T, c int) {
	if r.conditions[c].tokens.Load() == 0 {
		r.wait(t, c)
	}
	r.conditions[c].tokens.Add(-1)
}

// give adds a token to condition c.
func (r *referee) give(t *scenario.T, c int) {
	r.conditions[c].tokens.Add(1)
	r.signal(t, c)
}

// visit returns the body of a goroutine that runs inside once, in the monitor.
func (r *referee) visit(inside func(t *scenario.T)) func(t *scenario.T) {
	return func(t *scenario.T) {
		r.enter(t)
		inside(t)
		r.leave(t)
	}
}
