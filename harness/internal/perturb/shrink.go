package perturb

import (
	"cmp"
	"slices"

	"turnstile/harness/internal/explore"
	"turnstile/harness/internal/vm"
)

// shrinkWork bounds the effort of shrinking one failure, at about that of a small proof.
const shrinkWork = 400_000

// Shrink returns a failure of the same promise with as few goroutines, switches and steps as a short
// search finds, and how it halts. An adversary's schedule is full of switches that do not matter.
// It returns nil if it finds nothing simpler.
func (r Runner) Shrink(failure *explore.Failure) (*explore.Failure, *vm.Halt) {
	if len(failure.Schedule) == 0 || failure.Repeats > 0 {
		return nil, nil
	}
	s := &shrinker{Runner: r, failure: failure, best: start(r.machine(failure), failure)}
	for _, move := range failure.Schedule {
		s.best.step(move)
	}
	original := s.best
	s.work = original.Work
	s.leaveOutGoroutines()
	s.joinTurns()
	s.leaveOutGoroutines()
	if s.best == original {
		return nil, nil
	}
	shrunk := *failure
	shrunk.Schedule, shrunk.Circle = s.best.schedule, nil // its goroutines may have other numbers
	return &shrunk, s.best.halt
}

// shrinker keeps the simplest run so far that fails as the failure does.
type shrinker struct {
	Runner
	failure *explore.Failure
	best    *run // later runs take over its machine, so only its schedule and halt last
	work    int  // spent so far, of shrinkWork
}

// try follows a schedule as closely as it can, and keeps the run if it fails in the same way and is simpler.
func (s *shrinker) try(schedule []vm.Move) bool {
	if s.work > shrinkWork {
		return false
	}
	v := start(s.best.Machine, s.failure)
	ended := v.follow(planOf(schedule), len(s.best.schedule)+1, false)
	s.work += v.Work + len(schedule)
	if !ended || v.unsound || v.fault(s.MayLeak) != s.failure.Fault || !sameHalt(v.halt, s.best.halt) || compare(v.schedule, s.best.schedule) >= 0 {
		return false
	}
	s.best = v
	return true
}

func sameHalt(a, b *vm.Halt) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Pos == b.Pos && a.Promise == b.Promise
}

// compare puts the schedule with fewer goroutines first, then that with fewer switches, then the shorter.
func compare(a, b []vm.Move) int {
	return cmp.Or(len(movers(a))-len(movers(b)), len(turns(a))-len(turns(b)), len(a)-len(b))
}

// movers returns the goroutines that move in a schedule, sorted.
func movers(schedule []vm.Move) []int {
	var ids []int
	for _, turn := range turns(schedule) {
		ids = append(ids, turn[0].Goroutine)
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

// turns splits a schedule where the goroutine changes.
func turns(schedule []vm.Move) [][]vm.Move {
	var turns [][]vm.Move
	start := 0
	for i, move := range schedule {
		if i+1 == len(schedule) || schedule[i+1].Goroutine != move.Goroutine {
			turns = append(turns, schedule[start:i+1])
			start = i + 1
		}
	}
	return turns
}

// leaveOutGoroutines takes the moves of some goroutines out of the plan, first by halves and at last one by
// one. They then move only when no planned move is left to make, and the run may well fail before that.
func (s *shrinker) leaveOutGoroutines() {
	ids := movers(s.best.schedule)[1:] // the first starts the others
	for size := (len(ids) + 1) / 2; size > 0 && s.work <= shrinkWork; size /= 2 {
		for group := range slices.Chunk(ids, size) {
			s.try(slices.DeleteFunc(slices.Clone(s.best.schedule), func(move vm.Move) bool {
				_, found := slices.BinarySearch(group, move.Goroutine)
				return found
			}))
		}
	}
}

// joinTurns brings each goroutine's moves together within stretches of the schedule, first long
// stretches and then ever shorter ones.
func (s *shrinker) joinTurns() {
	const shortest = 3 // turns, of which the first and the last may be joined
	for size := len(turns(s.best.schedule)); size >= shortest; size = min(size-1, max(size/2, shortest)) {
		for start := 0; s.work <= shrinkWork; start += max(size/2, 1) {
			all := turns(s.best.schedule)
			if start+shortest > len(all) {
				break
			}
			end := min(start+size, len(all))
			before, stretch, after := slices.Concat(all[:start]...), slices.Concat(all[start:end]...), slices.Concat(all[end:]...)
			if len(movers(stretch)) == end-start {
				continue // no goroutine has two turns in it
			}
			if !s.try(slices.Concat(before, grouped(stretch, false), after)) {
				s.try(slices.Concat(before, grouped(stretch, true), after))
			}
		}
	}
}

// grouped returns the moves with each goroutine's together: where it has its first or, if late is set, its
// last.
func grouped(moves []vm.Move, late bool) []vm.Move {
	place := map[int]int{}
	for i, move := range moves {
		if _, seen := place[move.Goroutine]; late || !seen {
			place[move.Goroutine] = i
		}
	}
	return slices.SortedStableFunc(slices.Values(moves), func(a, b vm.Move) int { return place[a.Goroutine] - place[b.Goroutine] })
}
