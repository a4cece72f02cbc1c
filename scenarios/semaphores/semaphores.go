// Package semaphores holds the scenarios of the exercise semaphore: a counting semaphore with a fair
// queue.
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
					// Way 0 is Wait, unless all would then be waiting. Way 1 is Signal, unless permits have piled up.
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
	return drive.Script(counting.Clause, describe(n, waiters, signallers), func(t *scenario.T, c *drive.Client) {
		f.newLedger(c, n, waiters).start(t, waiters, signallers)
	})
}

// Shortage is Count with too few permits. The rest come once everything has settled.
func (f Family) Shortage(n, waiters, signallers int) scenario.Check {
	size := describe(n, waiters, signallers)
	return drive.Script("goroutines wait only while no permit is free, and wait asleep", size, func(t *scenario.T, c *drive.Client) {
		ledger := f.newLedger(c, n, waiters)
		ledger.start(t, waiters, signallers)
		c.Settle(t)
		for range ledger.owed() {
			ledger.signal(t)
		}
	})
}

// Saved checks that Signals with nobody waiting add up.
func (f Family) Saved(n, signals int) scenario.Check {
	size := scenario.Sprintf("n = %d, %s", n, drive.Count(signals, "Signal"))
	return drive.Script("Signals are remembered", size, func(t *scenario.T, c *drive.Client) {
		ledger := f.newLedger(c, n, 1)
		for range signals {
			ledger.signal(t)
		}
		for range n + signals {
			ledger.wait(t)
		}
	})
}

// HandOver checks that a waiter sees what was written before the Signal.
func (f Family) HandOver() scenario.Check {
	size := describe(0, 1, 1)
	return drive.Script("Wait returns after Signal, and sees what was written before it", size, func(t *scenario.T, c *drive.Client) {
		ledger := f.newLedger(c, 0, 1)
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
	})
}

// InOrder lets waiters settle one by one, and then signals while a newcomer tries to push in. It
// does so several times over, as a queue that has run empty must work again.
func (f Family) InOrder(waiters, waves int) scenario.Check {
	size := drive.Count(waiters, "waiter") + " and a newcomer, " + drive.Count(waves, "time")
	return drive.Script(order.Clause, size, func(t *scenario.T, c *drive.Client) {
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
	})
}

// Wander calls Wait and Signal in any order, Wait the more often, so that the queue grows without
// bound while it moves. Everything settles after each call.
func (f Family) Wander(n, calls int) scenario.Check {
	size := scenario.Sprintf("n = %d, %d calls in any order", n, calls)
	return drive.Sample(drive.Script(order.Clause, size, func(t *scenario.T, c *drive.Client) {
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
	}))
}

func (l *ledger) start(t *scenario.T, waiters, signallers int) {
	drive.Crowd(t, "W", waiters, l.wait)
	drive.Crowd(t, "S", signallers, l.signal)
}

func describe(n, waiters, signallers int) string {
	return scenario.Sprintf("n = %d, %s, %s", n, drive.Count(waiters, "waiter"), drive.Count(signallers, "signaller"))
}
