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
	Config  vm.Config // as the check was run with, less the facts and reductions, which a failure holds
	MaySpin bool      // spinning goroutines count as settled
}

// run is one variation in progress.
type run struct {
	*vm.Machine
	schedule []vm.Move
	halt     *vm.Halt
	idle     int  // steps since the last that made progress
	unsound  bool // a step has added to the facts, so the earlier ones may have been too coarse
}

func (r Runner) start(failure *explore.Failure) *run {
	config := r.Config
	config.Facts, config.Without = failure.Facts.Clone(), failure.Without
	m := vm.New(r.Image, config)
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

// wishes is a schedule to be followed as closely as the program allows: for each goroutine, its moves
// with their places in the whole.
type wishes map[int][]wish

type wish struct{ place, choice int }

func wishesOf(schedule []vm.Move) wishes {
	w := wishes{}
	for place, move := range schedule {
		w[move.Goroutine] = append(w[move.Goroutine], wish{place, move.Choice})
	}
	return w
}

// grant takes g's next wish off the list. It returns that move if it can be made, and otherwise any of g's.
func (r *run) grant(w wishes, g *vm.Goroutine) vm.Move {
	if left := w[g.ID]; len(left) > 0 {
		w[g.ID] = left[1:]
		if move := (vm.Move{Goroutine: g.ID, Choice: left[0].choice}); r.Allows(move) {
			return move
		}
	}
	const scatter = 0x9e3779b97f4a7c15
	return r.PickPatiently(g, uint64(len(r.schedule))*scatter>>32)
}

// follow runs on until the program halts or nobody can move, and reports false if that takes more than
// so many steps. The earliest wish that can be granted goes first. When there is none, the goroutines
// take turns.
func (r *run) follow(w wishes, steps int, maySpin bool) (ended bool) {
	const turn, spins = 32, 64 // steps: of one goroutine in a row, and after which it counts as spinning
	current, streak := 0, 0
	for r.halt == nil {
		if len(r.schedule) >= steps {
			return false
		}
		wishing, next := r.candidates(w, current+streak/turn)
		settler := r.Settler()
		switch {
		case settler != nil && (next == nil || maySpin && r.idle > spins*len(r.Goroutines())):
			next = settler
		case next == nil:
			return true
		case wishing != nil:
			next = wishing
		}
		streak++
		if next.ID != current || streak > turn {
			current, streak = next.ID, 0
		}
		r.step(r.grant(w, next))
	}
	return true
}

// candidates returns, of the goroutines that can move, the one with the earliest wish and the next in
// turn from an ID on.
func (r *run) candidates(w wishes, from int) (wishing, next *vm.Goroutine) {
	r.Work += len(r.Goroutines()) / 4
	for _, g := range r.Goroutines() {
		if !r.Runnable(g) {
			continue
		}
		if next == nil || next.ID < from && g.ID >= from {
			next = g
		}
		if left := w[g.ID]; len(left) > 0 && (wishing == nil || left[0].place < w[wishing.ID][0].place) {
			wishing = g
		}
	}
	return wishing, next
}

// fault returns what is wrong with a run that has ended.
func (r *run) fault() fault.Kind {
	switch {
	case r.halt != nil:
		return r.halt.Fault
	case !r.Finished():
		return fault.Deadlock
	case len(r.Goroutines()) > 0:
		return fault.Leak
	}
	return ""
}
