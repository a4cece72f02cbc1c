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

// Users sets up a semaphore, and goroutines that call Wait and Signal as they please. So that a long
// history keeps a queue coming and going, they never all wait, nor pile up more than a few permits.
func (f Family) Users(n, goroutines int) drive.Setup {
	const spare = 3
	return drive.Setup{
		Size: scenario.Sprintf("n = %d, %s", n, drive.Count(goroutines, "goroutine")),
		Start: func(t *scenario.T, c *drive.Client) {
			ledger := f.newLedger(c, n, goroutines)
			c.Finally(func(t *scenario.T) {
				for ledger.owed() > 0 {
					ledger.signal(t)
					c.Settle(t)
				}
			})
			c.Crowd(t, "G", goroutines, func(t *scenario.T) {
				for way, ok := c.Next(t, 2); ok; way, ok = c.Next(t, 2) {
					if owed := ledger.owed(); owed <= -(n+spare) || way == 0 && owed < goroutines-1 {
						ledger.wait(t)
					} else {
						ledger.signal(t)
					}
				}
			})
		},
	}
}

// Count makes one call for each waiter and signaller, with permits enough for every waiter.
func (f Family) Count(n, waiters, signallers int) scenario.Check {
	return scenario.Check{
		Promise: counting.Clause,
		Size:    size(n, waiters, signallers),
		Run: func(t *scenario.T) {
			f.newLedger(drive.Scripted(), n, waiters).start(t, waiters, signallers)
			t.Join()
		},
	}
}

// Shortage is Count with too few permits. The rest come once everything has settled.
func (f Family) Shortage(n, waiters, signallers int) scenario.Check {
	return scenario.Check{
		Promise: "goroutines wait only while no permit is free, and wait asleep",
		Size:    size(n, waiters, signallers),
		Run: func(t *scenario.T) {
			c := drive.Scripted()
			ledger := f.newLedger(c, n, waiters)
			ledger.start(t, waiters, signallers)
			c.Settle(t)
			for range ledger.owed() {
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
			ledger := f.newLedger(drive.Scripted(), n, 1)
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
			ledger := f.newLedger(drive.Scripted(), 0, 1)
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
		Promise: order.Clause,
		Size:    drive.Count(waiters, "waiter") + " and a newcomer, " + drive.Count(waves, "time"),
		Run: func(t *scenario.T) {
			c := drive.Scripted()
			ledger := f.newLedger(c, 0, waiters+1)
			for wave := range waves {
				for place := range waiters + 1 {
					c.Settle(t)
					t.Go(drive.Name("W", 1+wave*(waiters+1)+place), ledger.wait)
				}
				for range waiters + 1 {
					ledger.signal(t)
				}
				t.Join()
			}
		},
	}
}

// Wander calls Wait and Signal in any order, Wait the more often, so that the queue grows without
// bound while it moves. Everything settles after each call.
func (f Family) Wander(n, calls int) scenario.Check {
	return drive.Sample(scenario.Check{
		Promise: order.Clause,
		Size:    scenario.Sprintf("n = %d, %d calls in any order", n, calls),
		Run: func(t *scenario.T) {
			c := drive.Scripted()
			ledger := f.newLedger(c, n, calls)
			for call := range calls {
				if drive.Choose(8) < 5 {
					t.Go(drive.Name("W", call+1), ledger.wait)
				} else {
					ledger.signal(t)
				}
				c.Settle(t)
			}
			for range ledger.owed() {
				ledger.signal(t)
			}
			t.Join()
		},
	})
}

func (l *ledger) start(t *scenario.T, waiters, signallers int) {
	drive.Crowd(t, "W", waiters, l.wait)
	drive.Crowd(t, "S", signallers, l.signal)
}

func size(n, waiters, signallers int) string {
	return scenario.Sprintf("n = %d, %s, %s", n, drive.Count(waiters, "waiter"), drive.Count(signallers, "signaller"))
}
