package monitors

import (
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// The promises of Hoare's monitor.
var (
	oneActive      = scenario.Promise{Clause: "one goroutine is active inside", Fault: fault.Safety}
	waitsForSignal = scenario.Promise{Clause: "Wait returns only when it is signalled", Fault: fault.Safety}
	waiterNext     = scenario.Promise{Clause: "a Signal runs one waiter at once, or does nothing", Fault: fault.Safety}
	signallerFirst = scenario.Promise{Clause: "a signaller resumes before any newcomer enters", Fault: fault.Safety}
	leaveGoesOn    = scenario.Promise{Clause: "a call that nothing stands in the way of returns", Fault: fault.NeedlessWait}
)

// referee makes calls on a monitor, and checks as each returns that Hoare's rules let the caller
// run. It leaves open which waiter a Signal wakes, and which of several signallers resumes first.
type referee struct {
	client                     *drive.Client
	enterMonitor, leaveMonitor func()
	conditions                 []condition
	entering, leaving          scenario.Counter // calls that have yet to return
	active                     scenario.Counter
	due                        scenario.Counter // 1 + the condition whose waiter must run next, or 0
	suspended                  scenario.Counter // signallers that have yet to resume
	used                       bool             // plain, so that a missing hand-over is a race
}

type condition struct {
	cond    Cond
	waiting scenario.Counter
	tokens  scenario.Counter // what the waiters of a script wait for
}

func (r *referee) enter(t *scenario.T) {
	r.client.Step(t, "calls Enter")
	r.entering.Add(1)
	r.enterMonitor()
	r.entering.Add(-1)
	r.activate(t, "Enter")
	if due := r.due.Load(); due > 0 {
		t.Breaks(waiterNext, "%s entered between a Signal on c%d and the waiter that should have run at once.", t.Name(), due)
	}
	if r.suspended.Load() > 0 {
		t.Breaks(signallerFirst, "%s entered before a signaller had resumed.", t.Name())
	}
}

func (r *referee) leave(t *scenario.T) {
	r.client.Step(t, "calls Leave")
	r.deactivate()
	r.leaving.Add(1)
	r.leaveMonitor()
	r.leaving.Add(-1)
}

func (r *referee) wait(t *scenario.T, c int) {
	condition := &r.conditions[c]
	r.client.Step(t, "calls c%d.Wait", c+1)
	condition.waiting.Add(1)
	r.deactivate()
	condition.cond.Wait()
	r.activate(t, "Wait")
	if r.due.Load() != c+1 {
		t.Breaks(waitsForSignal, "%s's Wait on c%d returned, but no Signal on c%d had been made for it since it began.", t.Name(), c+1, c+1)
	}
	r.due.Store(0)
	condition.waiting.Add(-1)
}

func (r *referee) signal(t *scenario.T, c int) {
	condition := &r.conditions[c]
	r.client.Step(t, "calls c%d.Signal", c+1)
	if condition.waiting.Load() == 0 {
		condition.cond.Signal()
		return
	}
	r.due.Store(c + 1)
	r.suspended.Add(1)
	r.deactivate()
	condition.cond.Signal()
	r.activate(t, "Signal")
	if due := r.due.Load(); due > 0 {
		t.Breaks(waiterNext, "%s went on after its Signal, but the waiter on c%d should have run first.", t.Name(), due)
	}
	r.suspended.Add(-1)
}

func (r *referee) activate(t *scenario.T, call string) {
	t.Note("is active")
	if r.active.Add(1) > 1 {
		t.Breaks(oneActive, "%s's %s returned while another goroutine was active in the monitor.", t.Name(), call)
	}
}

func (r *referee) deactivate() {
	r.used = true
	r.active.Add(-1)
}

func (r *referee) settled(t *scenario.T) {
	switch {
	case r.stalled():
		r.client.Stuck(t, "A goroutine was left waiting for its turn, although nobody was active in the monitor.")
	case r.leaving.Load() > 0:
		t.Breaks(leaveGoesOn, "A call of Leave did not return.")
	}
}

// stalled reports, at a settle, whether the monitor is free although somebody is due to have it.
func (r *referee) stalled() bool {
	return r.active.Load() == 0 && r.entering.Load()+r.suspended.Load() > 0
}

func (r *referee) waiters() (n int) {
	for c := range r.conditions {
		n += r.conditions[c].waiting.Load()
	}
	return n
}
