package buffers

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Stall makes one call for each producer and consumer. When they have settled, only a full or an
// empty buffer may be holding any of them up.
func (f Family) Stall(capacity, producers, consumers int) scenario.Check {
	return scenario.Check{
		Promise: "a call waits only when it must, and waits asleep",
		Size:    sized(capacity, parties(producers, consumers)),
		Run: func(t *scenario.T) {
			// Equal items keep the producers interchangeable.
			const item = 1
			m := f.newMetered(capacity)
			drive.Crowd(t, "P", producers, func(t *scenario.T) { m.put(t, item) })
			drive.Crowd(t, "C", consumers, func(t *scenario.T) { m.expect(t, item) })
			t.Settle()
			m.expectNoNeedlessWait(t)
			for range consumers - producers {
				m.put(t, item)
			}
			for i := consumers + capacity; capacity != Unbounded && i < producers; i++ {
				m.expect(t, item)
			}
			t.Join()
		},
	}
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

// Hoard has one goroutine put all its items before it gets any. It keeps no books on the way, so
// that tens of thousands of items cost little.
func (f Family) Hoard(capacity, items int) scenario.Check {
	return scenario.Check{
		Promise: "the buffer holds all that it should, in order",
		Size:    sized(capacity, drive.Count(items, "item")+" at once"),
		Run: func(t *scenario.T) {
			var stored scenario.Counter
			buffer := f(capacity)
			t.Go("G1", func(t *scenario.T) {
				t.Step("puts 1 to %d", items)
				for item := 1; item <= items; item++ {
					buffer.Put(item)
					stored.Store(item)
				}
				t.Step("gets them back")
				for oldest := 1; oldest <= items; oldest++ {
					if item := buffer.Get(); item != oldest {
						t.Failf(notTheOldest, t.Name(), item, oldest)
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
	if item := m.get(t); item != oldest {
		t.Failf(notTheOldest, t.Name(), item, oldest)
	}
}
