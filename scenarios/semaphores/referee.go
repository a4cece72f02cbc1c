package semaphores

import (
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

var (
	counting = scenario.Promise{Clause: "each Wait takes one permit", Fault: fault.Safety}
	fullUse  = scenario.Promise{Clause: "nobody waits while a permit is free", Fault: fault.NeedlessWait}
	order    = scenario.Promise{Clause: "a Signal goes to the longest waiter", Fault: fault.Starvation}
)

// ledger is the referee of a semaphore.
type ledger struct {
	client    *drive.Client
	semaphore Semaphore
	free      scenario.Counter // n and the Signals that have begun, less the Waits that have returned
	waiting   scenario.Counter
	line      *drive.Line
}

func (f Family) newLedger(c *drive.Client, n, waiters int) *ledger {
	l := &ledger{client: c, semaphore: f(n), line: c.NewLine(waiters)}
	l.free.Store(n)
	c.OnSettle(l.settled)
	return l
}

func (l *ledger) wait(t *scenario.T) {
	l.client.Step(t, "calls Wait")
	l.waiting.Add(1)
	place := l.line.Join(1)
	l.semaphore.Wait()
	l.waiting.Add(-1)
	t.Note("has a permit")
	// Those ahead may be slow to return, as long as there is a permit for each of them.
	switch ahead, free := l.line.Leave(place), l.free.Add(-1); {
	case free < 0:
		t.Breaks(counting, "%s's Wait returned, although earlier Waits had used up n and all the Signals so far.", t.Name())
	case free < ahead:
		t.Breaks(order, "%s took a permit that was due to a goroutine that was already waiting when it called Wait.", t.Name())
	}
}

func (l *ledger) signal(t *scenario.T) {
	l.client.Step(t, "calls Signal")
	l.free.Add(1)
	l.semaphore.Signal()
}

func (l *ledger) settled(t *scenario.T) {
	if free := l.free.Load(); free > 0 && l.waiting.Load() > 0 {
		t.Breaks(fullUse, "A Wait was left waiting although the semaphore had %s free.", drive.Count(free, "permit"))
	}
}

// owed returns how many more Signals the Waits under way need. It is negative if permits are to spare.
func (l *ledger) owed() int { return l.waiting.Load() - l.free.Load() }
