// Package pairs holds the scenarios of the two problems between two goroutines: signalling, where
// one waits for the other, and the rendezvous, where each does.
package pairs

import (
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// The promises of an event.
var (
	waitsForSignal = scenario.Promise{Clause: "Wait returns after Signal, and sees what was written before it", Fault: fault.Safety}
	signalGoesOn   = scenario.Promise{Clause: "Signal does not wait, and is remembered", Fault: fault.NeedlessWait}
)

// Event is what the scenarios need of a solution to signalling.
type Event interface {
	Signal()
	Wait()
}

// Events makes events. Its methods make checks of them.
type Events func() Event

// OfEvent returns the family of a solution's constructor.
func OfEvent[E Event](construct func() E) Events {
	return func() Event { return construct() }
}

// Users is an event with a signaller and a waiter, for the general client to drive.
func (f Events) Users() drive.Setup {
	return drive.Setup{
		Size: "2 goroutines",
		Start: func(t *scenario.T, c *drive.Client) {
			e := f.newEvent(c)
			c.Go(t, "signaller", e.signal)
			c.Go(t, "waiter", e.wait)
		},
	}
}

// Order lets Signal and Wait be called in any order.
func (f Events) Order() scenario.Check {
	check := f.Users().Rush(0)
	check.Promise, check.Size = waitsForSignal.Clause, "2 goroutines"
	return check
}

// SignalFirst checks that Signal returns with nobody waiting, and is remembered.
func (f Events) SignalFirst() scenario.Check {
	return f.oneByOne(signalGoesOn.Clause, "signaller", "waiter", (*event).signal, (*event).wait)
}

// WaitFirst checks that a waiter that comes early sleeps.
func (f Events) WaitFirst() scenario.Check {
	return f.oneByOne("an early Wait sleeps until Signal", "waiter", "signaller", (*event).wait, (*event).signal)
}

func (f Events) oneByOne(promise, first, second string, early, late func(*event, *scenario.T)) scenario.Check {
	return drive.Script(promise, "2 goroutines", func(t *scenario.T, c *drive.Client) {
		e := f.newEvent(c)
		t.Go(first, func(t *scenario.T) { early(e, t) })
		c.Settle(t)
		t.Go(second, func(t *scenario.T) { late(e, t) })
	})
}

// Independent uses n events at once. Nobody pauses, so it also runs natively.
func (f Events) Independent(n int) scenario.Check {
	size := drive.Count(n, "event")
	return drive.Script("events do not affect each other", size, func(t *scenario.T, c *drive.Client) {
		for i := range n {
			e := f.newEvent(c)
			t.Go(drive.Name("signaller", i+1), e.signal)
			t.Go(drive.Name("waiter", i+1), e.wait)
		}
	})
}

// Succession makes and uses n events over time, in orders that it draws.
func (f Events) Succession(n int) scenario.Check {
	return succession("events do not affect each other", "event", n, func(c *drive.Client) [2]call {
		e := f.newEvent(c)
		return [2]call{{"signaller", e.signal}, {"waiter", e.wait}}
	})
}

// event is the referee of one event.
type event struct {
	solution          Event
	client            *drive.Client
	signaller, waiter side
}

func (f Events) newEvent(c *drive.Client) *event {
	e := &event{solution: f(), client: c, signaller: side{method: "Signal"}, waiter: side{method: "Wait"}}
	c.OnSettle(e.settled)
	return e
}

func (e *event) signal(t *scenario.T) { e.signaller.call(t, e.client, e.solution.Signal) }

func (e *event) wait(t *scenario.T) {
	e.waiter.call(t, e.client, e.solution.Wait)
	e.waiter.expectCalled(t, &e.signaller, waitsForSignal)
}

func (e *event) settled(t *scenario.T) {
	if e.signaller.waiting() && e.waiter.called.Load() == 0 {
		t.Breaks(signalGoesOn, "Signal did not return while nobody had called Wait.")
	}
	e.signaller.expectNoWait(t, e.client, &e.waiter)
	e.waiter.expectNoWait(t, e.client, &e.signaller)
}
