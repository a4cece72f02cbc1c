package budgets

import (
	"context"

	"turnstile/harness/fault"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

var (
	limit  = scenario.Promise{Clause: "at most size units are held", Fault: fault.Safety}
	honest = scenario.Promise{Clause: "Acquire fails only with the error of a context that is done", Fault: fault.Safety}
	order  = scenario.Promise{Clause: "no later call succeeds ahead of a waiter", Fault: fault.Safety}
	giveUp = scenario.Promise{Clause: "once its context is done, Acquire waits for no Release", Fault: fault.NeedlessWait}
	prompt = scenario.Promise{Clause: "the first in line does not wait while it fits", Fault: fault.NeedlessWait}
)

// budget is the referee of a semaphore.
type budget struct {
	client    *drive.Client
	solution  Semaphore
	size      int
	line      *drive.Line
	held      scenario.Counter
	quitting  scenario.Counter // calls under way that have been cancelled
	releasing scenario.Counter
	torn      bool // plain and never true, so that a missing hand-over is a race
}

func (f Family) newBudget(c *drive.Client, size, goroutines int) *budget {
	b := &budget{client: c, solution: f(size), size: size, line: c.NewLine(goroutines)}
	c.OnSettle(b.settled)
	return b
}

// request is one call of Acquire. It has two entries in the line. The claim weighs as much as the units
// that it asks for, and makes later calls yield to it. It is taken out if the call is cancelled. The
// place weighs nothing and stays until the call returns, since even a cancelled call must yield to
// earlier ones.
type request struct {
	*budget
	n            int
	claim, place drive.Place
	ends         scenario.Counter // the return and the cancellation each add 1, so each can tell if it is first
}

// newRequest records a call that is about to be made.
func (b *budget) newRequest(n int) *request {
	return &request{budget: b, n: n, claim: b.line.Join(n), place: b.line.Join(0)}
}

// cancel records that the call's context is about to be cancelled.
func (r *request) cancel() {
	if r.ends.Add(1) == 1 {
		r.line.Leave(r.claim)
		r.quitting.Add(1)
	}
}

// acquire makes the call, and reports whether it succeeded.
func (r *request) acquire(t *scenario.T, ctx context.Context) bool { //nolint:revive // t comes first throughout
	err := r.solution.Acquire(ctx, r.n)
	cancelled := r.ends.Add(1) > 1
	if cancelled {
		r.quitting.Add(-1)
	} else {
		r.line.Leave(r.claim)
	}
	ahead := r.line.Leave(r.place)
	switch {
	case err == nil:
		r.grant(t, r.n, ahead)
	case !cancelled:
		t.Breaks(honest, "%s's Acquire(%d) returned an error, although its context was not done.", t.Name(), r.n)
	case err != context.Canceled: //nolint:errorlint // Acquire must return the very error
		t.Breaks(honest, "%s's Acquire(%d) returned an error other than ctx.Err().", t.Name(), r.n)
	default:
		t.Note("gives up")
	}
	return err == nil
}

// grant judges a call that has succeeded while waiters for so many units were ahead of it. They may
// have been served and not have returned yet, but only if there is room for them too.
func (b *budget) grant(t *scenario.T, n, ahead int) {
	t.Note("holds %d", n)
	switch held := b.held.Add(n); {
	case held > b.size || b.torn:
		t.Breaks(limit, "%s's Acquire(%d) succeeded, which made %d held, but the size is %d.", t.Name(), n, held, b.size)
	case held+ahead > b.size:
		t.Breaks(order, "%s's Acquire(%d) succeeded, although a call that was already waiting had not been served.", t.Name(), n)
	}
	if n == b.size {
		b.torn = false
	}
}

func (b *budget) release(t *scenario.T, n int) {
	b.client.Step(t, "calls Release(%d)", n)
	b.held.Add(-n)
	b.releasing.Add(1)
	b.solution.Release(n)
	b.releasing.Add(-1)
}

func (b *budget) settled(t *scenario.T) {
	// Any of the calls that settled together may be the first in line, so a wait is needless only if
	// even the largest of them fits. The line knows only their sum, and has two entries for each. The
	// largest is at most that sum less 1 for each of the others.
	entries, units := b.line.First()
	largest := min(b.size, units-(entries/2-1))
	switch free := b.size - b.held.Load(); {
	case b.quitting.Load() > 0:
		t.Breaks(giveUp, "An Acquire was left waiting, although its context had been cancelled.")
	case b.releasing.Load() > 0:
		t.Breaks(prompt, "A Release was left waiting.")
	case entries > 0 && largest <= free:
		t.Breaks(prompt, "The first in line was left waiting, although the %d of %s that nobody held would do for it.", free, drive.Count(b.size, "unit"))
	}
}
