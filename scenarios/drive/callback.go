package drive

import (
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
)

var once = scenario.Promise{Clause: "a callback runs once, during its call", Fault: fault.Safety}

// Callback keeps the books on one parameter of a solution that is a function. It sees to it that
// each such function runs once, during its call, and it counts how far the calls have got:
//
//	act := r.acts.Lend()
//	r.solution.Do(func() {
//		act.Start(t)
//		// judge whether it may start now
//		act.Finish(t)
//		// record what it has done
//	})
//	act.Reclaim(t)
//
// The solution may run the function on any goroutine.
type Callback struct {
	client *Client
	name   string
	calls  [reclaimed]scenario.Counter // how many loans are at each stage but the last
}

// The stages of a loan.
const (
	lent = iota
	started
	finished
	reclaimed
)

// NewCallback returns the books on the parameter of the given name.
func (c *Client) NewCallback(name string) *Callback { return &Callback{client: c, name: name} }

// Waiting returns the number of calls under way whose callback has not started.
func (c *Callback) Waiting() int { return c.calls[lent].Load() }

// Running returns the number of callbacks that have started and not finished. At a settle, the test
// is holding them.
func (c *Callback) Running() int { return c.calls[started].Load() }

// Lingering returns the number of calls that have not returned although their callback has finished.
func (c *Callback) Lingering() int { return c.calls[finished].Load() }

// Loan is the callback of one call: the solution may use it until that call returns, and no longer.
type Loan struct {
	of    *Callback
	stage scenario.Counter // lent, started, finished or reclaimed
}

// Lend records a call that is about to be made.
func (c *Callback) Lend() *Loan {
	c.calls[lent].Add(1)
	return &Loan{of: c}
}

// Start is the first thing that the callback does.
func (l *Loan) Start(t *scenario.T) {
	t.Note("starts %s", l.of.name)
	switch l.stage.Load() {
	case started, finished:
		t.Breaks(once, "One call ran its %s twice.", l.of.name)
	case reclaimed:
		t.Breaks(once, "A call ran its %s after it had returned.", l.of.name)
	}
	l.advance()
}

// Finish lets the callback take any time, in which it may be held until everything has settled.
func (l *Loan) Finish(t *scenario.T) {
	l.of.client.Step(t, "finishes %s", l.of.name)
	l.advance()
}

// Finished reports whether the callback has run to its end.
func (l *Loan) Finished() bool { return l.stage.Load() == finished }

// Reclaim records that the call has returned, and had to run the callback.
func (l *Loan) Reclaim(t *scenario.T) {
	if !l.ReclaimAny(t) {
		t.Breaks(once, "The call of %s returned without having run its %s.", t.Name(), l.of.name)
	}
}

// ReclaimAny is [Loan.Reclaim] for a call that need not run the callback, and reports whether it did.
func (l *Loan) ReclaimAny(t *scenario.T) (ran bool) {
	stage := l.stage.Load()
	if stage == started {
		t.Breaks(once, "The call of %s returned while its %s was still running.", t.Name(), l.of.name)
	}
	l.stage.Store(reclaimed)
	l.of.calls[stage].Add(-1)
	return stage == finished
}

func (l *Loan) advance() {
	stage := l.stage.Add(1)
	l.of.calls[stage].Add(1)
	l.of.calls[stage-1].Add(-1)
}
