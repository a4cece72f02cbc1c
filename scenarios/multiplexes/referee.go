package multiplexes

import (
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

var (
	limit   = scenario.Promise{Clause: "at most n are inside", Fault: fault.Safety}
	fullUse = scenario.Promise{Clause: "nobody waits while fewer than n are inside", Fault: fault.NeedlessWait}
)

// room is the referee of a multiplex, and the one role that its users play.
type room struct {
	client          *drive.Client
	calls           calls
	capacity        int
	enter, leave    func()
	waiting, inside scenario.Counter
	used            bool // plain: in a room for one, a missing hand-over is a race
}

func (f Family) newRoom(c *drive.Client, capacity int) *room {
	r := &room{client: c, calls: f.calls, capacity: capacity}
	r.enter, r.leave = f.construct(capacity)
	c.OnSettle(r.settled)
	return r
}

func (r *room) Enter(t *scenario.T) {
	r.client.Step(t, "calls %s", r.calls.enter)
	r.waiting.Add(1)
	r.enter()
	r.waiting.Add(-1)
	t.Note("is inside")
	if inside := r.inside.Add(1); inside > r.capacity {
		t.Breaks(limit, "%s got in, which made %d inside, but there is room for only %d.", t.Name(), inside, r.capacity)
	}
}

func (r *room) Leave(t *scenario.T) {
	r.client.Step(t, "calls %s", r.calls.leave)
	if r.capacity == 1 {
		r.used = true
	}
	r.inside.Add(-1)
	r.leave()
}

func (r *room) settled(t *scenario.T) {
	switch waiting, inside := r.waiting.Load(), r.inside.Load(); {
	case waiting == 0:
	case inside == 0:
		r.client.Stuck(t, "%s stayed in %s with nobody inside.", drive.Count(waiting, "goroutine"), r.calls.enter)
	case inside < r.capacity:
		t.Breaks(fullUse, "%s stayed in %s with only %d inside, although there is room for %d.",
			drive.Count(waiting, "goroutine"), r.calls.enter, inside, r.capacity)
	}
}
