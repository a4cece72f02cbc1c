// Package monitors holds the scenarios of Hoare's monitor.
package monitors

import "turnstile/harness/scenario"

// Monitor is what the scenarios need of a solution, whose conditions have type C.
type Monitor[C Cond] interface {
	Enter()
	Leave()
	NewCond() C
}

// Cond is a condition of a monitor.
type Cond interface {
	Wait()
	Signal()
}

// Family makes a monitor with some conditions. Its methods make checks of such monitors.
type Family struct {
	newReferee func(conditions int) *referee
}

// Of returns the family of a solution's constructor.
func Of[C Cond, M Monitor[C]](construct func() M) Family {
	return Family{func(conditions int) *referee {
		monitor := construct()
		r := &referee{enterMonitor: monitor.Enter, leaveMonitor: monitor.Leave, conditions: make([]condition, conditions)}
		for i := range r.conditions {
			r.conditions[i].cond = monitor.NewCond()
		}
		return r
	}}
}

// referee makes calls on a monitor, and checks as each returns that Hoare's rules let the caller
// run. It leaves open which waiter a Signal wakes, and which of several signallers resumes first.
type referee struct {
	enterMonitor, leaveMonitor func()
	conditions                 []condition
	active                     scenario.Counter
	due                        scenario.Counter // 1 + the condition whose waiter must run next, or 0
	suspended                  scenario.Counter // signallers that have yet to resume
	used                       bool             // plain, so that a missing hand-over is a race
}

type condition struct {
	cond            Cond
	waiting, tokens scenario.Counter
}

func (r *referee) enter(t *scenario.T) {
	t.Step("calls Enter")
	r.enterMonitor()
	r.activate(t, "Enter")
	if due := r.due.Load(); due > 0 {
		t.Failf("%s entered between a Signal on c%d and the waiter that should have run at once.", t.Name(), due)
	}
	if r.suspended.Load() > 0 {
		t.Failf("%s entered before a signaller had resumed.", t.Name())
	}
}

func (r *referee) leave(t *scenario.T) {
	t.Step("calls Leave")
	r.deactivate()
	r.leaveMonitor()
}

func (r *referee) wait(t *scenario.T, c int) {
	condition := &r.conditions[c]
	t.Step("calls c%d.Wait", c+1)
	condition.waiting.Add(1)
	r.deactivate()
	condition.cond.Wait()
	r.activate(t, "Wait")
	if r.due.Load() != c+1 {
		t.Failf("%s's Wait on c%d returned, but no Signal on c%d had been made for it since it began.", t.Name(), c+1, c+1)
	}
	r.due.Store(0)
	condition.waiting.Add(-1)
}

func (r *referee) signal(t *scenario.T, c int) {
	condition := &r.conditions[c]
	t.Step("calls c%d.Signal", c+1)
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
		t.Failf("%s went on after its Signal, but the waiter on c%d should have run first.", t.Name(), due)
	}
	r.suspended.Add(-1)
}

func (r *referee) activate(t *scenario.T, call string) {
	t.Note("is active")
	if r.active.Add(1) > 1 {
		t.Failf("%s's %s returned while another goroutine was active in the monitor.", t.Name(), call)
	}
}

func (r *referee) deactivate() {
	r.used = true
	r.active.Add(-1)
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
