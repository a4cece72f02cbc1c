package explore

import (
	"iter"
	"maps"
	"slices"

	"turnstile/harness/internal/vm"
)

// invariant is what must stay the same when the steps of a cycle and its lead-in are reordered.
type invariant struct {
	ends   [2]vm.Hash     // the states before and after the cycle
	orders []int32        // who is who in them
	unfair map[offer]bool // the moves that the cycle offers and never makes
}

// untangle saves switches in the schedule of a cycle, by moving each goroutine's steps together
// wherever that leads to the same states, and is no less fair.
func (s *search) untangle(failure *Failure) {
	const work = 1e6
	schedule, lead := failure.Schedule, len(failure.Schedule)-failure.Repeats
	s.machine.Facts = failure.Facts.Clone()
	limit := s.machine.Work + work
	want, ok := s.invariantOf(schedule, lead)
	for improved := ok; improved; {
		improved = false
		for candidate := range regroupings(schedule, lead) {
			if s.machine.Work > limit {
				break
			}
			if got, ok := s.invariantOf(candidate, lead); ok && got.keeps(want) {
				schedule, improved = candidate, true
				break
			}
		}
	}
	untangled := *failure
	untangled.Schedule = slices.Concat(s.Prefix, schedule)
	if untangled.Validate(s.machine.Image, s.Check) == nil {
		failure.Schedule = schedule
	}
}

func (c invariant) keeps(former invariant) bool {
	return c.ends == former.ends && slices.Equal(c.orders, former.orders) && maps.Equal(c.unfair, former.unfair)
}

// regroupings yields the schedules in which a goroutine's turn has joined its next turn, or the
// other way round. No step passes the start of the cycle.
func regroupings(schedule []vm.Move, lead int) iter.Seq[[]vm.Move] {
	return func(yield func([]vm.Move) bool) {
		for start, end := 0, 0; start < len(schedule); start = end {
			part := schedule
			if start < lead {
				part = schedule[:lead]
			}
			who := part[start].Goroutine
			end = stretch(part, start, who, true)
			again := stretch(part, end, who, false)
			last := stretch(part, again, who, true)
			before, first, between, second, after := schedule[:start], part[start:end], part[end:again], part[again:last], schedule[last:]
			if len(second) > 0 && (!yield(slices.Concat(before, first, second, between, after)) ||
				!yield(slices.Concat(before, between, first, second, after))) {
				return
			}
		}
	}
}

// stretch returns the end of the moves that are, or are not, a goroutine's own.
func stretch(schedule []vm.Move, from, goroutine int, own bool) int {
	for from < len(schedule) && (schedule[from].Goroutine == goroutine) == own {
		from++
	}
	return from
}

// invariantOf runs a schedule whose cycle begins at move lead. It reports false if the schedule does not fit.
func (s *search) invariantOf(schedule []vm.Move, lead int) (c invariant, ok bool) {
	m := s.machine
	note := func(end int) {
		state, order := m.Save()
		c.ends[end], c.orders = state.Hash(), append(c.orders, order...)
	}
	c.unfair = map[offer]bool{}
	made := map[offer]bool{}
	halt := s.follow(nil)
	for i, move := range schedule {
		if halt != nil || !m.Allows(move) {
			return c, false
		}
		if i == lead {
			note(0)
		}
		s.moves, _ = m.Moves(s.moves[:0])
		if m.Goroutine(move.Goroutine).Settling() && len(s.moves) > 0 {
			return c, false // only a search can tell that the others have settled
		}
		if i >= lead {
			for _, offered := range s.moves {
				c.unfair[offer{offered.Goroutine, m.Label(offered)}] = true
			}
			made[offer{move.Goroutine, m.Label(move)}] = true
		}
		halt = m.Step(move)
		if m.Effects&vm.Learned != 0 {
			return c, false
		}
	}
	if halt != nil {
		return c, false
	}
	note(1)
	maps.DeleteFunc(c.unfair, func(d offer, _ bool) bool { return made[d] })
	return c, true
}
