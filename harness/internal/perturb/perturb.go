// Package perturb makes small changes to a failing schedule, and sees what comes of them.
//
// [Runner.Shrink] looks for a simpler schedule that still fails, and [Runner.PassesIfPrompt] for a
// neighbouring one that does not. Both serve only to explain a fault: no verdict rests on them.
package perturb

import (
	"turnstile/harness/fault"
	"turnstile/harness/internal/explore"
	"turnstile/harness/internal/vm"
)

// Runner runs variations on the failures of one check.
type Runner struct {
	Image   *vm.Image
	Config  vm.Config // the check's own; the facts and the reductions come from the failure
	MaySpin bool      // spinning goroutines count as settled
	MayLeak bool      // goroutines may outlive main
}

// run is one variation in progress.
type run struct {
	*vm.Machine
	schedule []vm.Move
	halt     *vm.Halt
	idle     int  // steps since the last that made progress
	unsound  bool // a step has added to the facts, so earlier steps may have lacked a point
}

// machine returns a machine for the variations on a failure.
func (r Runner) machine(failure *explore.Failure) *vm.Machine {
	config := r.Config
	config.Facts, config.Without = failure.Facts.Clone(), failure.Without
	return vm.New(r.Image, config)
}

// start begins a variation on a failure. It takes the machine over from any earlier run.
func start(m *vm.Machine, failure *explore.Failure) *run {
	m.Facts, m.Work = failure.Facts.Clone(), 0
	return &run{Machine: m, halt: m.Start()}
}

func (r *run) step(move vm.Move) {
	r.schedule = append(r.schedule, move)
	r.halt = r.Step(move)
	r.unsound = r.unsound || r.Effects&vm.Learned != 0
	r.idle++
	if r.Effects&vm.Progress != 0 {
		r.idle = 0
	}
}

// plan is a schedule to be followed as closely as the program allows. A changed schedule seldom fits
// exactly, so it is kept as the moves of each goroutine, which can wait until that goroutine can make them.
type plan map[int][]plannedMove

// plannedMove is a move of a known goroutine, with its index in the schedule.
type plannedMove struct{ place, choice int }

func planOf(schedule []vm.Move) plan {
	p := plan{}
	for place, move := range schedule {
		p[move.Goroutine] = append(p[move.Goroutine], plannedMove{place, move.Choice})
	}
	return p
}

// nextMove takes g's next move off the plan. It returns that move if it can be made, and otherwise any of
// g's.
func (r *run) nextMove(p plan, g *vm.Goroutine) vm.Move {
	if left := p[g.ID]; len(left) > 0 {
		p[g.ID] = left[1:]
		if move := (vm.Move{Goroutine: g.ID, Choice: left[0].choice}); r.Allows(move) {
			return move
		}
	}
	// The choice should vary, and yet be the same in every run, so it is a hash of the number of steps.
	const scatter = 0x9e3779b97f4a7c15 // 2⁶⁴ divided by the golden ratio
	return r.PickPatiently(g, uint64(len(r.schedule))*scatter>>32)
}

// follow runs on until the program halts or nobody can move, and reports false if the run would be longer
// than so many steps. The earliest planned move of a goroutine that can run goes first. When there is none,
// the goroutines take turns.
func (r *run) follow(p plan, steps int, maySpin bool) (ended bool) {
	const turn = 32         // steps that one goroutine takes in a row, once the plan has none that can be made
	const spins = 64        // steps without progress, for each goroutine, after which they all count as spinning
	current, streak := 0, 0 // who moved last, and how many steps it has taken since its first in a row
	for r.halt == nil {
		if len(r.schedule) >= steps {
			return false
		}
		planned, next := r.candidates(p, current+streak/turn) // from the next ID on, once the turn is used up
		settler := r.Settler()
		switch {
		case settler != nil && (next == nil || maySpin && r.idle > spins*len(r.Goroutines())):
			next = settler
		case next == nil:
			return true
		case planned != nil:
			next = planned
		}
		streak++
		if next.ID != current || streak > turn {
			current, streak = next.ID, 0
		}
		r.step(r.nextMove(p, next))
	}
	return true
}

// candidates returns two of the goroutines that can move: the one whose planned move is earliest, and the
// first from an ID on, wrapping round. Either is nil if there is none.
func (r *run) candidates(p plan, from int) (planned, next *vm.Goroutine) {
	r.Work += len(r.Goroutines()) / 4 // this loop counts against the budget for shrinking
	for _, g := range r.Goroutines() {
		if !r.Runnable(g) {
			continue
		}
		if next == nil || next.ID < from && g.ID >= from {
			next = g
		}
		if left := p[g.ID]; len(left) > 0 && (planned == nil || left[0].place < p[planned.ID][0].place) {
			planned = g
		}
	}
	return planned, next
}

// fault returns what is wrong with a run that has ended.
func (r *run) fault(mayLeak bool) fault.Kind {
	switch {
	case r.halt != nil:
		return r.halt.Fault
	case !r.Finished():
		return fault.Deadlock
	case len(r.Goroutines()) > 0 && !mayLeak:
		return fault.Leak
	}
	return ""
}
