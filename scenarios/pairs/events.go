// Package pairs holds the scenarios of the two problems between two goroutines: signalling, where
// one waits for the other, and the rendezvous, where each does.
package pairs

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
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

// Order lets Signal and Wait be called in any order.
func (f Events) Order() scenario.Check {
	return scenario.Check{
		Promise: "Wait returns after Signal, and sees what was written before it",
		Size:    "2 goroutines",
		Run: func(t *scenario.T) {
			event := &event{solution: f()}
			t.Go("signaller", event.signal)
			t.Go("waiter", event.wait)
			t.Join()
		},
	}
}

// SignalFirst checks that Signal returns with nobody waiting, and is remembered.
func (f Events) SignalFirst() scenario.Check {
	return scenario.Check{
		Promise: "Signal does not wait, and is remembered",
		Size:    "2 goroutines",
		Run: func(t *scenario.T) {
			event := &event{solution: f()}
			signaller := drive.NewActor(t, "signaller")
			signaller.Cue(event.signal)
			signaller.Dismiss()
			t.Settle()
			if signaller.Busy() {
				t.KeptWaitingf("The signaller's Signal did not return while nobody had called Wait.")
			}
			t.Go("waiter", event.wait)
			t.Join()
		},
	}
}

// WaitFirst checks that a waiter that comes early sleeps.
func (f Events) WaitFirst() scenario.Check {
	return scenario.Check{
		Promise: "an early Wait sleeps until Signal",
		Size:    "2 goroutines",
		Run: func(t *scenario.T) {
			event := &event{solution: f()}
			t.Go("waiter", event.wait)
			t.Settle()
			t.Go("signaller", event.signal)
			t.Join()
		},
	}
}

// Independent uses n events at once.
func (f Events) Independent(n int) scenario.Check {
	return scenario.Check{
		Promise: "events do not affect each other",
		Size:    drive.Count(n, "event"),
		Run: func(t *scenario.T) {
			for i := range n {
				event := &event{solution: f()}
				t.Go(drive.Name("signaller", i+1), event.signal)
				t.Go(drive.Name("waiter", i+1), event.wait)
			}
			t.Join()
		},
	}
}

type event struct {
	solution  Event
	signaller side
}

func (e *event) signal(t *scenario.T) {
	e.signaller.arrive(t, "Signal")
	e.solution.Signal()
}

func (e *event) wait(t *scenario.T) {
	t.Step("calls Wait")
	e.solution.Wait()
	e.signaller.expect(t, "Wait", "Signal")
}
