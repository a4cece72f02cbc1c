package monitors

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Exclusion checks Enter and Leave alone.
func (f Family) Exclusion(goroutines, visits int) scenario.Check {
	return scenario.Check{
		Promise: "one goroutine is active inside",
		Size:    drive.Count(goroutines, "goroutine") + ", " + drive.Count(visits, "visit") + " each",
		Run: func(t *scenario.T) {
			r := f.newReferee(0)
			drive.Crowd(t, "G", goroutines, func(t *scenario.T) {
				for range visits {
					r.enter(t)
					r.leave(t)
				}
			})
			t.Join()
		},
	}
}

// HandOver has signallers give tokens that waiters take. Each gives or takes its share in one visit,
// so a waiter may wait again while its signaller is suspended.
func (f Family) HandOver(waiters, signallers, tokens, newcomers int) scenario.Check {
	return scenario.Check{
		Promise: "a Signal runs one waiter at once, or does nothing",
		Size:    drive.Count(waiters, "waiter") + ", " + drive.Count(signallers, "signaller") + ", " + drive.Count(tokens, "Signal") + with(newcomers),
		Run: func(t *scenario.T) {
			r := f.newReferee(1)
			drive.Crowd(t, "W", waiters, r.repeat(tokens/waiters, r.take))
			drive.Crowd(t, "S", signallers, r.repeat(tokens/signallers, r.give))
			r.startNewcomers(t, newcomers)
			t.Join()
		},
	}
}

// Ring passes a token round goroutines that each have a condition, without leaving the monitor. A
// woken waiter signals in its turn, so several signallers are suspended at once.
func (f Family) Ring(goroutines, laps, newcomers int) scenario.Check {
	return scenario.Check{
		Promise: "conditions are separate, and signallers resume before newcomers",
		Size:    "a ring of " + drive.Count(goroutines, "condition") + ", " + drive.Count(laps, "lap") + with(newcomers),
		Run: func(t *scenario.T) {
			r := f.newReferee(goroutines)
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
			t.Join()
		},
	}
}

// Cascade has waiters on one condition wake each other, after a single Signal from outside.
func (f Family) Cascade(waiters, newcomers int) scenario.Check {
	return scenario.Check{
		Promise: "a woken waiter may signal in its turn",
		Size:    drive.Count(waiters, "waiter") + with(newcomers),
		Run: func(t *scenario.T) {
			r := f.newReferee(1)
			drive.Crowd(t, "W", waiters, r.visit(func(t *scenario.T) {
				r.take(t, 0)
				r.give(t, 0)
			}))
			t.Settle()
			t.Go("S1", r.repeat(1, r.give))
			r.startNewcomers(t, newcomers)
			t.Join()
		},
	}
}

// Sleep stops the clock where a waiter, a signaller and a newcomer each have to wait.
func (f Family) Sleep() scenario.Check {
	return scenario.Check{
		Promise: "waiters, signallers and newcomers wait asleep",
		Size:    "3 goroutines",
		Run: func(t *scenario.T) {
			var exit scenario.Gate
			r := f.newReferee(1)
			t.Go("W1", r.visit(func(t *scenario.T) {
				r.take(t, 0)
				exit.Wait()
			}))
			t.Settle()
			t.Go("S1", r.repeat(1, r.give))
			r.startNewcomers(t, 1)
			t.Settle()
			exit.Open()
			t.Join()
		},
	}
}

// Independent uses a second monitor while the first has a waiter active and its signaller suspended.
func (f Family) Independent(tokens int) scenario.Check {
	return scenario.Check{
		Promise: "two monitors do not affect each other",
		Size:    drive.Count(tokens, "Signal") + " in the second",
		Run: func(t *scenario.T) {
			var exit scenario.Gate
			first, second := f.newReferee(1), f.newReferee(1)
			t.Go("WA", first.visit(func(t *scenario.T) {
				first.take(t, 0)
				exit.Wait()
			}))
			t.Settle()
			t.Go("SA", first.repeat(1, first.give))
			t.Settle()
			waiter := drive.NewActor(t, "WB")
			waiter.Cue(second.repeat(tokens, second.take))
			waiter.Dismiss()
			t.Go("SB", second.repeat(tokens, second.give))
			t.Settle()
			if waiter.Busy() {
				t.KeptWaitingf("WB did not get through the second monitor while WA was active in the first.")
			}
			exit.Open()
			t.Join()
		},
	}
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
