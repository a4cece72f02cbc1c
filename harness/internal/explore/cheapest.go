package explore

import (
	"cmp"
	"errors"
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/internal/vm"
)

// priceList prices the steps of a schedule.
type priceList struct {
	step    int
	swap    int // for a switch away from a goroutine that cannot go on
	preempt int // for one away from a goroutine that can
	spin    int // for a step that prolongs a long stretch without progress
}

// How many steps without progress make a long stretch, for one goroutine and for all together.
const longTurn, longIdle = 24, 160

// fewestPreemptions searches the schedules in order of their preemptions. Long stretches cost too,
// or a goroutine that counts for ever would take the whole budget.
func (s *search) fewestPreemptions() (*Failure, error) {
	const work = 6e6
	return s.cheapest(priceList{step: 1, swap: 2, preempt: 256, spin: 16}, work, func(kind fault.Kind, halts bool) bool {
		return halts || kind != fault.Leak || s.wants(kind)
	}, s.report)
}

// shorten replaces the schedule of a failure by one with the fewest steps and switches, if it can
// find that at about the cost of the search so far.
func (s *search) shorten(failure *Failure) error {
	if failure.Repeats > 0 {
		if !failure.OutOfSteps {
			s.untangle(failure)
		}
		return nil
	}
	const leastWork, mostWork = 1e6, 5e6
	const crowdWork = 5e5 // enough if the fault does not need the crowd
	work := min(leastWork+s.machine.Work, mostWork)
	if slices.ContainsFunc(failure.Schedule, func(move vm.Move) bool { return move.Goroutine > crowd }) {
		work = crowdWork
	}
	s.machine.Facts = failure.Facts.Clone()
	shorter, err := s.cheapest(priceList{step: 1, swap: 1, preempt: 2}, work,
		func(kind fault.Kind, halts bool) bool {
			return kind == failure.Fault && (halts || kind != fault.Leak || !s.MayLeak)
		},
		func(found *Failure) *Failure { return found })
	if _, refused := errors.AsType[*Refusal](err); refused || errors.Is(err, errLearned) {
		return nil
	}
	if shorter != nil {
		failure.Schedule = shorter.Schedule
	}
	return err
}

// waypoint is a state on the way of a cheapest-first search.
type waypoint struct {
	packed     []byte
	who        identities
	last       int // the ID of the goroutine that has just moved, or -1
	turn, idle int // steps without progress: of that goroutine in a row, and of all
}

// cheapestFirst is Dijkstra's search over schedules. A move's price is known beforehand, so the costly
// ones are never made. At equal prices the elder goroutine moves first: the order of IDs would change with
// code that the program never runs.
type cheapestFirst struct {
	*search
	prices priceList

	seen      visited
	waypoints []waypoint
	links     []link   // for each waypoint
	byPrice   [][]link // the moves that are yet to be made, by the price of the whole schedule

	// Buffers.
	state vm.State
	byAge []uint32 // indices into moves
	store []byte   // the rest of the block that the newest waypoint is packed into
}

// cheapest tries the schedules in order of their price, for at most so much work. Wanted says which faults
// are worth making a failure of, given whether they halt a step or leave a state with no moves. Accept then
// returns the failure that ends the search, or nil to go on.
func (s *search) cheapest(prices priceList, work int, wanted func(kind fault.Kind, halts bool) bool, accept func(*Failure) *Failure) (*Failure, error) {
	m := s.machine
	if halt := s.follow(nil); halt != nil {
		return nil, nil
	}
	start := s.originHere(nil)
	c := &cheapestFirst{search: s, prices: prices}
	c.arrive(link{}, 0, waypoint{last: 0}) // main has run up to here
	limit := m.Work + work
	for price := 0; price < len(c.byPrice); price++ {
		for _, next := range c.byPrice[price] {
			if m.Work > limit || s.ctx.Err() != nil {
				return nil, s.ctx.Err()
			}
			kind, halts, err := c.take(next, price)
			if err != nil {
				return nil, err
			}
			if kind == "" || !wanted(kind, halts) {
				continue
			}
			r := s.resolver(start.state, start.who)
			r.ownMoves = true
			schedule := r.take(append(pathTo(c.links, next.parent), next.move))
			if failure := accept(s.failure(kind, schedule)); failure != nil {
				return failure, nil
			}
		}
		c.byPrice[price] = nil
	}
	return nil, nil
}

// take makes a move, and returns the fault that it leads to, if any, and whether that halts the step.
func (c *cheapestFirst) take(next link, price int) (kind fault.Kind, halts bool, err error) {
	m, from := c.machine, &c.waypoints[next.parent]
	c.state = c.state[:0].Unpack(from.packed)
	m.Load(c.state)
	move, _ := c.moveAt(next.move)
	halt := m.Step(move)
	switch {
	case m.Effects&vm.Learned != 0:
		return "", false, errLearned
	case halt != nil:
		return halt.Fault, true, Trouble(halt)
	}
	return c.arrive(next, price, from.after(move, m.Effects)), false, nil
}

// arrive queues the moves of the machine's state, if that is new, and returns its fault if it has none.
func (c *cheapestFirst) arrive(from link, price int, here waypoint) fault.Kind {
	m := c.machine
	saved, order := m.Save()
	here.last = slices.Index(order, int32(here.last))
	hash := saved.Hash()
	hash[1] += uint64(here.last) // who has just moved decides the prices from here
	id, added := c.seen.add(hash)
	if !added {
		return ""
	}
	here.packed, here.who = c.pack(saved), here.who.after(m, order)
	c.waypoints, c.links = append(roomy(c.waypoints, 1), here), append(roomy(c.links, 1), from)

	m.Load(saved)
	c.moves, _ = movesOf(m, c.moves[:0])
	if len(c.moves) == 0 {
		return stuck(m)
	}
	mayGoOn := here.last >= 0 && m.Runnable(m.Goroutine(here.last))
	c.byAge = here.who.eldestFirst(c.moves, c.byAge[:0])
	for _, i := range c.byAge {
		total := price + c.prices.of(here, c.moves[i].Goroutine, mayGoOn)
		for len(c.byPrice) <= total {
			c.byPrice = append(c.byPrice, nil)
		}
		c.byPrice[total] = append(c.byPrice[total], link{id, i})
	}
	m.Work += len(c.moves)
	return ""
}

// pack returns a packed copy of a state. Many share one block, which saves allocations.
func (c *cheapestFirst) pack(state vm.State) []byte {
	const block = 64 << 10
	if cap(c.store) < state.LongestPacked() {
		c.store = make([]byte, 0, block+state.LongestPacked())
	}
	packed := state.Pack(c.store)
	c.store = packed[len(packed):]
	return packed
}

// eldestFirst appends the indices of moves, in the order in which their goroutines were born.
func (who identities) eldestFirst(moves []vm.Move, indices []uint32) []uint32 {
	for i := range moves {
		indices = append(indices, uint32(i))
	}
	slices.SortStableFunc(indices, func(i, j uint32) int {
		return cmp.Compare(who.births[moves[i].Goroutine], who.births[moves[j].Goroutine])
	})
	return indices
}

// of returns the price of a step. MayGoOn says that the goroutine that moved last could move again.
func (t priceList) of(from waypoint, mover int, mayGoOn bool) int {
	price := t.step
	switch {
	case mover != from.last && mayGoOn:
		price += t.preempt
	case mover != from.last:
		price += t.swap
	}
	if mover == from.last && from.turn > longTurn || from.idle > longIdle {
		price += t.spin
	}
	return price
}

// after returns the waypoint that a move leads to, as far as that is known before its state is saved.
func (from waypoint) after(move vm.Move, effects vm.Effects) waypoint {
	next := waypoint{who: from.who, last: move.Goroutine}
	if effects&vm.Progress == 0 {
		next.idle = from.idle + 1
		if move.Goroutine == from.last {
			next.turn = from.turn + 1
		}
	}
	return next
}
