package buffers

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

const holdsAll = "the buffer holds all that it should, in order"

// Flow passes items from producers to consumers, who share them out as evenly as they can. Nothing
// settles, so it also runs natively.
func (f Family) Flow(capacity, producers, consumers, items int) scenario.Check {
	share := func(t *scenario.T, prefix string, among int, call func(t *scenario.T)) {
		for i := range among {
			calls := (items + among - 1 - i) / among
			t.Go(drive.Name(prefix, i+1), func(t *scenario.T) {
				for range calls {
					call(t)
				}
			})
		}
	}
	size := sized(capacity, parties(producers, consumers)+", "+drive.Count(items, "item"))
	return drive.Script(inOrder.Clause, size, func(t *scenario.T, c *drive.Client) {
		r := f.newReferee(c, capacity, newOrder(0, items))
		share(t, "P", producers, r.put)
		share(t, "C", consumers, r.get)
	})
}

// Stall makes one call for each producer and consumer. When they have settled, only a full or an
// empty buffer may be holding any of them up.
func (f Family) Stall(capacity, producers, consumers int) scenario.Check {
	size := sized(capacity, parties(producers, consumers))
	return drive.Script(waitsOnlyWhenItMust, size, func(t *scenario.T, c *drive.Client) {
		r := f.newReferee(c, capacity, nil)
		drive.Crowd(t, "P", producers, r.put)
		drive.Crowd(t, "C", consumers, r.get)
		c.Settle(t)
		for r.level() < 0 {
			r.put(t)
		}
		for capacity != Unbounded && r.level() > capacity {
			r.get(t)
		}
	})
}

// Brim fills a bounded buffer and makes one Put more, which must wait until a single Get makes room.
func (f Family) Brim(capacity int) scenario.Check {
	return drive.Script(waitsOnlyWhenItMust, sized(capacity, "filled to the brim"), func(t *scenario.T, c *drive.Client) {
		r := f.newReferee(c, capacity, nil)
		t.Go("P1", func(t *scenario.T) {
			for range capacity + 1 {
				r.put(t)
			}
		})
		c.Settle(t)
		t.Go("C1", r.get)
		c.Settle(t)
	})
}

// Backlog has one goroutine fill the buffer to the given depth and empty it, lap after lap. Now and
// then it takes an item out on the way up, so that a ring has wrapped round when it must grow.
func (f Family) Backlog(capacity, depth, laps int) scenario.Check {
	return f.alone(capacity, drive.Count(depth, "item")+" deep, "+drive.Count(laps, "lap"), func(t *scenario.T, s *solo) {
		for range laps {
			for s.level() < depth {
				s.put(t)
				if s.stored.Load()%7 == 2 { // after the second item, and every seventh from there
					s.get(t)
				}
			}
			for s.level() > 0 {
				s.get(t)
			}
		}
	})
}

// Hoard has one goroutine put all its items, and then get the oldest of them back.
func (f Family) Hoard(capacity, items, oldest int) scenario.Check {
	return f.alone(capacity, drive.Count(items, "item")+" at once", func(t *scenario.T, s *solo) {
		for range items {
			s.put(t)
		}
		for range oldest {
			s.get(t)
		}
	})
}

// solo makes the calls of a goroutine that has a buffer to itself. Its items must come out as 1, 2, 3
// and so on, so it keeps no books for each, and tens of thousands of them cost little.
type solo struct{ *referee }

func (f Family) alone(capacity int, size string, script func(t *scenario.T, s *solo)) scenario.Check {
	return drive.Script(holdsAll, sized(capacity, size), func(t *scenario.T, c *drive.Client) {
		s := &solo{f.newReferee(c, capacity, nil)}
		t.Go("G1", func(t *scenario.T) { script(t, s) })
		c.Settle(t)
	})
}

func (s *solo) put(t *scenario.T) {
	// Past the first items, a step for every tenth is enough to show progress, even in a solution that
	// walks its whole queue at each call.
	const first, stride = 100, 10
	item := s.putsMade.Load() + 1
	if item <= first {
		t.Step("calls Put(%d)", item)
	} else if item%stride == 1 {
		t.Step("puts %d and the items after it", item)
	}
	s.putsMade.Store(item)
	s.buffer.Put(item)
	s.stored.Store(item)
}

func (s *solo) get(t *scenario.T) {
	t.Step("calls Get")
	oldest := s.getsMade.Add(1)
	if item := s.buffer.Get(); item != oldest {
		t.Breaks(inOrder, "%s got %d, but the oldest item in the buffer was %d.", t.Name(), item, oldest)
	}
	s.taken.Store(oldest)
}
