package bridges

import (
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

var (
	oneWay  = scenario.Promise{Clause: "cars from both sides are never on the bridge together", Fault: fault.Safety}
	limit   = scenario.Promise{Clause: "the bridge bears no more than its capacity", Fault: fault.Safety}
	fullUse = scenario.Promise{Clause: "with the other side empty, nobody waits while there is room", Fault: fault.NeedlessWait}
	leaving = scenario.Promise{Clause: "Leave waits for no other car", Fault: fault.NeedlessWait}
)

// bridge is the referee of a bridge.
type bridge struct {
	client   *drive.Client
	solution Bridge
	capacity int
	sides    [2]side
	leaving  scenario.Counter
}

// side is what the referee knows of the cars from one side.
type side struct {
	waiting, on scenario.Counter
	// crossed is plain and never true, so that a missing hand-over is a race. All cars of the other side
	// read it. Cars of this side need not be ordered among themselves, so only one of them writes it: the
	// first to drive on after the other side has had the bridge.
	crossed bool
	streak  scenario.Counter // 1 once that first car has come
}

func (f Family) newBridge(c *drive.Client, capacity int) *bridge {
	b := &bridge{client: c, solution: f(capacity), capacity: capacity}
	c.OnSettle(b.settled)
	return b
}

// car is the role of a car from one side.
type car struct {
	*bridge
	side int
}

func (c car) Enter(t *scenario.T) {
	own, other := &c.sides[c.side], &c.sides[1-c.side]
	c.client.Step(t, "calls Enter(%d)", c.side)
	own.waiting.Add(1)
	c.solution.Enter(c.side)
	own.waiting.Add(-1)
	t.Note("is on the bridge")
	switch on := own.on.Add(1); {
	case other.on.Load() > 0 || other.crossed:
		t.Breaks(oneWay, "%s drove on from side %d while a car from side %d was on the bridge.", t.Name(), c.side, 1-c.side)
	case on > c.capacity:
		t.Breaks(limit, "%s drove on, which made %d cars on a bridge for %d.", t.Name(), on, c.capacity)
	}
	if own.streak.Add(1) > 1 { // not the first car of its side
		own.streak.Add(-1)
		return
	}
	own.crossed = false
	other.streak.Store(0)
}

func (c car) Leave(t *scenario.T) {
	c.client.Step(t, "calls Leave(%d)", c.side)
	c.sides[c.side].on.Add(-1)
	c.leaving.Add(1)
	c.solution.Leave(c.side)
	c.leaving.Add(-1)
}

func (b *bridge) settled(t *scenario.T) {
	if b.sides[0].on.Load()+b.sides[1].on.Load() == 0 {
		if calls := b.sides[0].waiting.Load() + b.sides[1].waiting.Load() + b.leaving.Load(); calls > 0 {
			b.client.Stuck(t, "%s stayed waiting, although the bridge was empty.", drive.Count(calls, "car"))
		}
		return
	}
	if b.leaving.Load() > 0 {
		t.Breaks(leaving, "A car was left waiting in Leave.")
	}
	for number := range b.sides {
		own, other := &b.sides[number], &b.sides[1-number]
		if own.waiting.Load() > 0 && own.on.Load() < b.capacity && other.on.Load()+other.waiting.Load() == 0 {
			t.Breaks(fullUse, "%s waited on side %d with only %d on a bridge for %d, and nobody on the other side.",
				drive.Count(own.waiting.Load(), "car"), number, own.on.Load(), b.capacity)
		}
	}
}

// cars returns the parts of n cars from one side: E1, E2, … from the east, which is side 0.
func (b *bridge) cars(side, n int) []drive.Part {
	return drive.Cast([]string{"E", "W"}[side], n, car{b, side})
}
