package buffers

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

const waitsOnlyWhenItMust = "a call waits only when it must, and waits asleep"

// Any checks every history of Puts and Gets, by any of the goroutines.
func (f Family) Any(capacity, goroutines, calls int) scenario.Check {
	return f.users(capacity, goroutines, func() *order { return newOrder(0, calls) }).Any(calls)
}

// AnyWaits is Any with equal items. It cannot see their order, but reaches more goroutines and calls.
func (f Family) AnyWaits(capacity, goroutines, calls int) scenario.Check {
	setup := f.users(capacity, goroutines, func() *order { return nil })
	setup.Promise = waitsOnlyWhenItMust
	return setup.Any(calls)
}

// Independent checks every history of two buffers, which hold different items. Either may be left
// with a call waiting while the other is used.
func (f Family) Independent(firstCapacity, secondCapacity, items int) scenario.Check {
	calls := 2 * items
	first := f.users(firstCapacity, 1, func() *order { return newOrder(0, calls) })
	second := f.users(secondCapacity, 1, func() *order { return newOrder(100*calls, calls) })
	return drive.Both(first, second).Any(calls)
}

// users is a buffer with goroutines that each Put or Get, as they please, in every turn.
func (f Family) users(capacity, goroutines int, newOrder func() *order) drive.Setup {
	return drive.Setup{
		Size: sized(capacity, drive.Count(goroutines, "goroutine")),
		Start: func(t *scenario.T, c *drive.Client) {
			r := f.newReferee(c, capacity, newOrder())
			c.Finally(r.drain)
			c.Crowd(t, "G", goroutines, func(t *scenario.T) {
				for way, ok := c.Next(t, 2); ok; way, ok = c.Next(t, 2) {
					if way == 0 {
						r.put(t)
					} else {
						r.get(t)
					}
				}
			})
		},
	}
}

// Wander samples histories that are too long to exhaust.
func (f Family) Wander(capacity, calls int) scenario.Check {
	const goroutines = 12 // enough that they will seldom all be waiting before the turns run out
	return f.users(capacity, goroutines, func() *order { return newOrder(0, calls) }).Long(calls)
}

// Tides samples histories that swing between an empty buffer and a deep one. Calls that are drawn one
// at a time would seldom get far from where they began. In each tide the level goes to a new mark
// between 0 and depth, often one of the two, and stays there while some items pass through, so that a
// ring may have wrapped anywhere. Then a few calls of either kind come at once, and settle.
func (f Family) Tides(capacity, depth, tides int) scenario.Check {
	const mostAtOnce = 3
	size := sized(capacity, drive.Count(tides, "tide")+" of up to "+drive.Count(depth, "item"))
	return drive.Sample(drive.Script(holdsAll, size, func(t *scenario.T, c *drive.Client) {
		r := f.newReferee(c, capacity, newOrder(0, (tides+1)*2*(depth+mostAtOnce)))
		for range tides {
			mark := []int{0, depth, scenario.Choose(depth + 1)}[scenario.Choose(3)]
			passing := []int{0, scenario.Choose(depth + 1)}[scenario.Choose(2)]
			t.Go("G1", func(t *scenario.T) {
				r.reach(t, mark)
				for range passing {
					r.reach(t, max(mark-1, 1-mark)) // one below the mark, or one above an empty buffer
					r.reach(t, mark)
				}
			})
			c.Settle(t)
			calls := scenario.Choose(mostAtOnce + 1)
			puts := scenario.Choose(calls + 1)
			drive.Crowd(t, "P", puts, r.put)
			drive.Crowd(t, "C", calls-puts, r.get)
			c.Settle(t)
		}
		r.drain(t)
	}))
}
