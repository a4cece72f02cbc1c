package buffers

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

const waitsOnlyWhenItMust = "a call waits only when it must, and waits asleep"

// token is the item of the scenarios that only count. Equal items keep producers interchangeable.
const token = 1

// Stall makes one call for each producer and consumer. When they have settled, only a full or an
// empty buffer may be holding any of them up.
func (f Family) Stall(capacity, producers, consumers int) scenario.Check {
	return scenario.Check{
		Promise: waitsOnlyWhenItMust,
		Size:    sized(capacity, parties(producers, consumers)),
		Run: func(t *scenario.T) {
			m := f.newMetered(capacity)
			drive.Crowd(t, "P", producers, m.putToken)
			drive.Crowd(t, "C", consumers, m.getToken)
			t.Settle()
			m.expectNoNeedlessWait(t)
			m.finish(t)
		},
	}
}

// Wander makes calls in any order, each from a new goroutine. Everything settles after each.
func (f Family) Wander(capacity, calls int) scenario.Check {
	return drive.Sample(scenario.Check{
		Promise: waitsOnlyWhenItMust,
		Size:    sized(capacity, drive.Count(calls, "call")+" in any order"),
		Run: func(t *scenario.T) {
			m := f.newMetered(capacity)
			for range calls {
				if drive.Choose(2) == 0 {
					t.Go(drive.Name("P", m.putsMade.Load()+1), m.putToken)
				} else {
					t.Go(drive.Name("C", m.getsMade.Load()+1), m.getToken)
				}
				t.Settle()
				m.expectNoNeedlessWait(t)
			}
			m.finish(t)
		},
	})
}

func (m *metered) putToken(t *scenario.T) { m.put(t, token) }
func (m *metered) getToken(t *scenario.T) { m.expect(t, token) }

// finish makes the calls that those who have settled are waiting for, and waits for them all.
func (m *metered) finish(t *scenario.T) {
	for m.putsMade.Load() < m.getsMade.Load() {
		m.putToken(t)
	}
	for m.capacity != Unbounded && m.putsMade.Load()-m.getsMade.Load() > m.capacity {
		m.getToken(t)
	}
	t.Join()
}

// Backlog has one goroutine fill the buffer to the given depth and empty it, lap after lap. Now and
// then it takes an item out on the way up, so that a ring has wrapped round when it must grow.
func (f Family) Backlog(capacity, depth, laps int) scenario.Check {
	return scenario.Check{
		Promise: "the buffer holds all that it should, in order",
		Size:    sized(capacity, drive.Count(depth, "item")+" deep, "+drive.Count(laps, "lap")),
		Run: func(t *scenario.T) {
			m := f.newMetered(capacity)
			t.Go("G1", func(t *scenario.T) {
				in, out := 0, 0
				for range laps {
					for in-out < depth {
						in++
						m.put(t, in)
						if in%7 == 2 {
							out++
							m.expect(t, out)
						}
					}
					for out < in {
						out++
						m.expect(t, out)
					}
				}
			})
			t.Settle()
			m.expectNoNeedlessWait(t)
			t.Join()
		},
	}
}

// Hoard has one goroutine put all its items, and then get the oldest of them back. It keeps few books
// on the way, so that tens of thousands of items cost little.
func (f Family) Hoard(capacity, items, oldest int) scenario.Check {
	const stride = 10 // a solution that walks its whole queue at each call must still be seen to progress
	return scenario.Check{
		Promise: "the buffer holds all that it should, in order",
		Size:    sized(capacity, drive.Count(items, "item")+" at once"),
		Run: func(t *scenario.T) {
			var stored scenario.Counter
			buffer := f(capacity)
			t.Go("G1", func(t *scenario.T) {
				for item := 1; item <= items; item++ {
					if item%stride == 1 {
						t.Step("puts %d and the items after it", item)
					}
					buffer.Put(item)
					stored.Store(item)
				}
				for due := 1; due <= oldest; due++ {
					t.Step("calls Get")
					if item := buffer.Get(); item != due {
						t.Failf(notTheOldest, t.Name(), item, due)
					}
				}
			})
			t.Settle()
			if held := stored.Load(); held < items {
				t.KeptWaitingf("A Put was left waiting with %s in the buffer, although there should be room for more.", drive.Count(held, "item"))
			}
			t.Join()
		},
	}
}

const notTheOldest = "%s got %d, but the oldest item in the buffer was %d."

func (m *metered) expect(t *scenario.T, oldest int) {
	if item, _ := m.get(t); item != oldest {
		t.Failf(notTheOldest, t.Name(), item, oldest)
	}
}
