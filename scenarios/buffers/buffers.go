// Package buffers holds the scenarios of the bounded and the unbounded buffer.
package buffers

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Unbounded is the capacity of a buffer that never fills up.
const Unbounded = 0

// Buffer is what the scenarios need of a solution.
type Buffer[T any] interface {
	Put(item T)
	Get() T
}

// Family makes a buffer of integers. Its methods make checks of such buffers.
type Family func(capacity int) Buffer[int]

// Of returns the family of a bounded buffer's constructor.
func Of[B Buffer[int]](construct func(capacity int) B) Family {
	return func(capacity int) Buffer[int] { return construct(capacity) }
}

// OfUnbounded returns the family of an unbounded buffer's constructor.
func OfUnbounded[B Buffer[int]](construct func() B) Family {
	return func(int) Buffer[int] { return construct() }
}

// metered is a buffer with the count of the calls made on it.
type metered struct {
	buffer           Buffer[int]
	capacity         int
	putsMade, stored scenario.Counter // calls of Put that have begun, and that have returned
	getsMade, taken  scenario.Counter
}

func (f Family) newMetered(capacity int) *metered {
	return &metered{buffer: f(capacity), capacity: capacity}
}

func (m *metered) put(t *scenario.T, item int) {
	t.Step("calls Put(%d)", item)
	m.putsMade.Add(1)
	m.buffer.Put(item)
	if held := m.stored.Add(1) - m.getsMade.Load(); m.capacity != Unbounded && held > m.capacity {
		t.Failf("%s's Put(%d) returned although the buffer was full: that made %d items, and the capacity is %d.", t.Name(), item, held, m.capacity)
	}
}

// get also returns how many items must have left before the call, to make room for those stored.
func (m *metered) get(t *scenario.T) (item, gone int) {
	t.Step("calls Get")
	m.getsMade.Add(1)
	if m.capacity != Unbounded {
		gone = max(0, m.stored.Load()-m.capacity)
	}
	item = m.buffer.Get()
	t.Note("gets %d", item)
	if m.taken.Add(1) > m.putsMade.Load() {
		t.Failf("%s's Get returned %d although the buffer was empty.", t.Name(), item)
	}
	return item, gone
}

// expectNoNeedlessWait checks a buffer whose callers have settled.
func (m *metered) expectNoNeedlessWait(t *scenario.T) {
	held := m.stored.Load() - m.taken.Load()
	if m.getsMade.Load() > m.taken.Load() && held > 0 {
		t.KeptWaitingf("A Get was left waiting although the buffer held %s.", drive.Count(held, "item"))
	}
	if m.putsMade.Load() == m.stored.Load() {
		return
	}
	if m.capacity == Unbounded {
		t.KeptWaitingf("A Put was left waiting with %s in the buffer, but Put must never wait for a consumer.", drive.Count(held, "item"))
	}
	if held < m.capacity {
		t.KeptWaitingf("A Put was left waiting although the buffer held only %s, and the capacity is %d.", drive.Count(held, "item"), m.capacity)
	}
}

// sized puts the capacity, if there is one, before the rest of a size.
func sized(capacity int, rest string) string {
	if capacity == Unbounded {
		return rest
	}
	return scenario.Sprintf("capacity %d, %s", capacity, rest)
}

func parties(producers, consumers int) string {
	return drive.Count(producers, "producer") + ", " + drive.Count(consumers, "consumer")
}
