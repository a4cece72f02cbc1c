package latchtest

import (
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

var (
	staysShut = scenario.Promise{Clause: "Wait returns only after n calls of CountDown", Fault: fault.Safety}
	staysOpen = scenario.Promise{Clause: "nobody is left waiting at an open latch", Fault: fault.NeedlessWait}
	goesOn    = scenario.Promise{Clause: "CountDown never waits", Fault: fault.NeedlessWait}
)

// referee makes the calls on one latch and judges them, whoever calls when.
type referee struct {
	latch             Latch
	client            *drive.Client
	owed              scenario.Counter // calls of CountDown that are still to be made
	counting, waiting scenario.Counter // calls that have yet to return
}

func (f Family) newReferee(c *drive.Client, n int) *referee {
	r := &referee{latch: f(n), client: c}
	r.owed.Store(n)
	c.OnSettle(r.settled)
	return r
}

func (r *referee) countDown(t *scenario.T) {
	r.client.Step(t, "calls CountDown")
	r.owed.Add(-1)
	r.counting.Add(1)
	r.latch.CountDown()
	r.counting.Add(-1)
}

func (r *referee) wait(t *scenario.T) {
	r.client.Step(t, "calls Wait")
	r.waiting.Add(1)
	r.latch.Wait()
	r.waiting.Add(-1)
	if owed := r.owed.Load(); owed > 0 {
		t.Breaks(staysShut, "%s's Wait returned with the count still at %d.", t.Name(), owed)
	}
}

func (r *referee) settled(t *scenario.T) {
	if r.counting.Load() > 0 {
		t.Breaks(goesOn, "A call of CountDown did not return.")
	}
	if r.waiting.Load() > 0 && r.owed.Load() <= 0 {
		t.Breaks(staysOpen, "A goroutine was left in Wait although the latch was open.")
	}
}

// open makes the calls that waiting goroutines are owed.
func (r *referee) open(t *scenario.T) {
	for r.owed.Load() > 0 {
		r.countDown(t)
	}
}
