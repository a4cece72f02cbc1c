// Package semaphores holds the scenarios of a counting semaphore with a fair queue.
package semaphores

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Semaphore is what the scenarios need of a solution.
type Semaphore interface {
	Wait()
	Signal()
}

// Family makes a semaphore with n permits. Its methods make checks of such semaphores.
type Family func(n int) Semaphore

// Of returns the family of a solution's constructor.
func Of[S Semaphore](construct func(n int) S) Family {
	return func(n int) Semaphore { return construct(n) }
}

// Count makes one call for each waiter and signaller, with permits enough for every waiter.
func (f Family) Count(n, waiters, signallers int) scenario.Check {
	return scenario.Check{
		Promise: "each Wait takes one permit",
		Size:    size(n, waiters, signallers),
		Run: func(t *scenario.T) {
			f.newLedger(n).start(t, waiters, signallers)
			t.Join()
		},
	}
}

// Shortage is Count with too few permits. Those that there are must be taken, and the other waiters
// must sleep until more come.
func (f Family) Shortage(n, waiters, signallers int) scenario.Check {
	return scenario.Check{
		Promise: "goroutines wait only while no permit is free, and wait asleep",
		Size:    size(n, waiters, signallers),
		Run: func(t *scenario.T) {
			ledger := f.newLedger(n)
			ledger.start(t, waiters, signallers)
			t.Settle()
			ledger.expectNoIdlePermit(t, waiters)
			for range waiters - n - signallers {
				ledger.signal(t)
			}
			t.Join()
		},
	}
}

// Saved checks that Signals with nobody waiting add up.
func (f Family) Saved(n, signals int) scenario.Check {
	return scenario.Check{
		Promise: "Signals are remembered",
		Size:    scenario.Sprintf("n = %d, %s", n, drive.Count(signals, "Signal")),
		Run: func(t *scenario.T) {
			ledger := f.newLedger(n)
			for range signals {
				ledger.signal(t)
			}
			for range n + signals {
				ledger.wait(t)
			}
		},
	}
}

// HandOver checks that a waiter sees what was written before the Signal.
func (f Family) HandOver() scenario.Check {
	return scenario.Check{
		Promise: "Wait returns after Signal, and sees what was written before it",
		Size:    size(0, 1, 1),
		Run: func(t *scenario.T) {
			ledger := f.newLedger(0)
			written := false
			t.Go("W1", func(t *scenario.T) {
				ledger.wait(t)
				if !written {
					t.Failf("W1 did not see what S1 wrote before its Signal.")
				}
			})
			t.Go("S1", func(t *scenario.T) {
				written = true
				ledger.signal(t)
			})
			t.Join()
		},
	}
}

// InOrder lets waiters settle one by one, and then signals while a newcomer tries to push in. It
// does so several times over, as a queue that has run empty must work again.
func (f Family) InOrder(waiters, waves int) scenario.Check {
	return scenario.Check{
		Promise: "a Signal goes to the longest waiter",
		Size:    drive.Count(waiters, "waiter") + " and a newcomer, " + drive.Count(waves, "time"),
		Run: func(t *scenario.T) {
			ledger := f.newLedger(0)
			for wave := range waves {
				first := wave * (waiters + 1)
				for place := first; place <= first+waiters; place++ {
					t.Settle()
					ledger.startInLine(t, place)
				}
				for range waiters + 1 {
					ledger.signal(t)
				}
				t.Join()
			}
		},
	}
}

// Wander calls Wait and Signal in any order, Wait the more often, so that the queue grows while it
// moves. Everything settles after each call.
func (f Family) Wander(n, calls int) scenario.Check {
	return drive.Sample(scenario.Check{
		Promise: "a Signal goes to the longest waiter",
		Size:    scenario.Sprintf("n = %d, %d calls in any order", n, calls),
		Run: func(t *scenario.T) {
			ledger, waiters := f.newLedger(n), 0
			for range calls {
				if drive.Choose(8) < 5 {
					ledger.startInLine(t, waiters)
					waiters++
				} else {
					ledger.signal(t)
				}
				t.Settle()
				ledger.expectNoIdlePermit(t, waiters)
			}
			for ledger.permits.Load() < waiters {
				ledger.signal(t)
			}
			t.Join()
		},
	})
}

// ledger is a semaphore with the count of the permits given and taken.
type ledger struct {
	semaphore         Semaphore
	permits, returned scenario.Counter
}

func (f Family) newLedger(n int) *ledger {
	l := &ledger{semaphore: f(n)}
	l.permits.Store(n)
	return l
}

func (l *ledger) start(t *scenario.T, waiters, signallers int) {
	drive.Crowd(t, "W", waiters, l.wait)
	drive.Crowd(t, "S", signallers, l.signal)
}

// startInLine starts the waiter that comes after place others, all of which have settled.
func (l *ledger) startInLine(t *scenario.T, place int) {
	t.Go(drive.Name("W", place+1), func(t *scenario.T) {
		l.wait(t)
		if permits := l.permits.Load(); permits <= place {
			t.Starvedf("%s took the permit that was due to W%d, which had been waiting longer.", t.Name(), permits)
		}
	})
}

// expectNoIdlePermit checks a semaphore whose waiters, of which there have been so many, have settled.
func (l *ledger) expectNoIdlePermit(t *scenario.T, waiters int) {
	returned := l.returned.Load()
	if free := l.permits.Load() - returned; free > 0 && returned < waiters {
		t.KeptWaitingf("A Wait was left waiting although the semaphore had %s free.", drive.Count(free, "permit"))
	}
}

func (l *ledger) wait(t *scenario.T) {
	t.Step("calls Wait")
	l.semaphore.Wait()
	t.Note("has a permit")
	if returned, permits := l.returned.Add(1), l.permits.Load(); returned > permits {
		t.Failf("%s's Wait returned with no permit free: n and the Signals so far make %d, and this was Wait number %d.", t.Name(), permits, returned)
	}
}

func (l *ledger) signal(t *scenario.T) {
	t.Step("calls Signal")
	l.permits.Add(1)
	l.semaphore.Signal()
}

func size(n, waiters, signallers int) string {
	return scenario.Sprintf("n = %d, %s, %s", n, drive.Count(waiters, "waiter"), drive.Count(signallers, "signaller"))
}
