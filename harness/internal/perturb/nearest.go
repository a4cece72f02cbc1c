package perturb

import (
	"turnstile/harness/internal/explore"
	"turnstile/harness/internal/vm"
)

// PassesIfPrompt reports whether a run ends without a fault if it is the failing one, but for one change:
// before the move with the given index, a goroutine that was passed over there takes its next few steps.
func (r Runner) PassesIfPrompt(failure *explore.Failure, move, goroutine int) bool {
	const wholeCall = 32 // steps
	return r.passesAfter(failure, move, goroutine, 1) || r.passesAfter(failure, move, goroutine, wholeCall)
}

// passesAfter is PassesIfPrompt for a goroutine that takes at most so many steps, and stops when it has
// made progress.
func (r Runner) passesAfter(failure *explore.Failure, move, goroutine, steps int) bool {
	const toFinish = 2000 // steps, since a failing schedule stops short of the end
	v := start(r.machine(failure), failure)
	for _, earlier := range failure.Schedule[:move] {
		v.step(earlier)
	}
	p := planOf(failure.Schedule[move:])
	for range steps {
		g := v.Goroutine(goroutine)
		if v.halt != nil || g == nil || !v.Runnable(g) {
			break
		}
		v.step(v.nextMove(p, g))
		if v.Effects&vm.Progress != 0 {
			break
		}
	}
	return v.follow(p, 2*len(failure.Schedule)+toFinish, r.MaySpin) && v.halt == nil && v.fault(r.MayLeak) == ""
}
