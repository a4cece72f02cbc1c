package buffers

import (
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// The promises of a buffer.
var (
	inOrder       = scenario.Promise{Clause: "every item comes out once, first in, first out", Fault: fault.Safety}
	withinBounds  = scenario.Promise{Clause: "Put waits while the buffer is full", Fault: fault.Safety}
	getNeedsItem  = scenario.Promise{Clause: "Get waits while the buffer is empty", Fault: fault.Safety}
	putTakesRoom  = scenario.Promise{Clause: "Put does not wait while there is room", Fault: fault.NeedlessWait}
	putNeverWaits = scenario.Promise{Clause: "Put never waits for a consumer", Fault: fault.NeedlessWait}
	getTakesItem  = scenario.Promise{Clause: "Get does not wait while there is an item", Fault: fault.NeedlessWait}
)

// token is the item of a referee that only counts. Equal items keep producers interchangeable.
const token = 1

// referee judges one buffer. It counts the calls, which tells who must wait and who must not. If it
// has an order, it also numbers the items and judges how they come out.
type referee struct {
	buffer           Buffer[int]
	client           *drive.Client
	capacity         int
	putsMade, stored scenario.Counter // calls of Put that have begun, and that have returned
	getsMade, taken  scenario.Counter
	order            *order // nil if every item is a token
}

func (f Family) newReferee(c *drive.Client, capacity int, order *order) *referee {
	r := &referee{buffer: f(capacity), client: c, capacity: capacity, order: order}
	c.OnSettle(r.settled)
	return r
}

func (r *referee) put(t *scenario.T) {
	r.client.Step(t, "")
	number, item := r.putsMade.Add(1), token
	if r.order != nil {
		item = r.order.pack(number)
	}
	t.Note("calls Put(%d)", item)
	r.buffer.Put(item)
	held := r.stored.Add(1) - r.getsMade.Load()
	if r.capacity != Unbounded && held > r.capacity {
		t.Breaks(withinBounds, "%s's Put(%d) returned although the buffer was full: that made %d items, and the capacity is %d.", t.Name(), item, held, r.capacity)
	}
	if r.order != nil {
		r.order.stored(r, number)
	}
}

func (r *referee) get(t *scenario.T) {
	r.client.Step(t, "calls Get")
	r.getsMade.Add(1)
	var before past
	if r.order != nil {
		before = r.order.past(r)
	}
	item := r.buffer.Get()
	t.Note("gets %d", item)
	if r.taken.Add(1) > r.putsMade.Load() {
		t.Breaks(getNeedsItem, "%s's Get returned %d although the buffer was empty.", t.Name(), item)
	}
	if r.order != nil {
		r.order.received(t, r, item, before)
	} else if item != token {
		t.Breaks(inOrder, nobodyPut, t.Name(), item)
	}
}

// settled checks that only a full or an empty buffer is holding anybody up.
func (r *referee) settled(t *scenario.T) {
	held := r.stored.Load() - r.taken.Load()
	switch {
	case r.getsMade.Load() > r.taken.Load() && held > 0:
		t.Breaks(getTakesItem, "A Get was left waiting although the buffer held %s.", drive.Count(held, "item"))
	case r.putsMade.Load() == r.stored.Load():
	case r.capacity == Unbounded:
		t.Breaks(putNeverWaits, "A Put was left waiting with %s in the buffer, but Put must never wait for a consumer.", drive.Count(held, "item"))
	case held < r.capacity:
		t.Breaks(putTakesRoom, "A Put was left waiting although the buffer held only %s, and the capacity is %d.", drive.Count(held, "item"), r.capacity)
	}
}

// level is the number of items that the buffer will hold once every call so far has returned. Below
// 0 a Get is owed an item, and above the capacity a Put is owed room.
func (r *referee) level() int { return r.putsMade.Load() - r.getsMade.Load() }

// reach makes calls until the level is the given one.
func (r *referee) reach(t *scenario.T, level int) {
	for r.level() < level {
		r.put(t)
	}
	for r.level() > level {
		r.get(t)
	}
}

// drain ends a history. It makes the calls that waiting ones are owed, and takes out what is left, so
// that every item is judged. The buffer settles after each call, which keeps the proof small.
func (r *referee) drain(t *scenario.T) {
	for r.level() < 0 {
		r.put(t)
		r.client.Settle(t)
	}
	for r.level() > 0 {
		r.get(t)
		r.client.Settle(t)
	}
}
