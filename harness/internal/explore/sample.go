package explore

import (
	"cmp"

	"turnstile/harness/fault"
)

// plan says which runs a strategy makes.
type plan struct {
	adversaries []adversary // in rotation
	runs        int
	work        int // no run starts after this much, once every adversary has had one
	longest     int // the work after which a run is given up
}

func (s *search) plan() plan {
	all := []adversary{uniform, pct, starveOne, lapping, pct, starveOne}
	switch {
	case s.Program && s.brief:
		return plan{all, 60, 2e6, 2 * stallWork}
	case s.Program:
		return plan{all, 600, 20e6, 2 * stallWork}
	case s.Strategy == Soak:
		return plan{[]adversary{uniform, lapping, pct}, 3, 0, 8 * stallWork}
	case s.Strategy == Even:
		return plan{[]adversary{uniform}, 4, 8e6, 8 * stallWork}
	}
	return plan{all, 36, 3e6, 2 * stallWork}
}

// sample tries adversarial schedules.
func (s *search) sample() (*Failure, error) {
	plan, start := s.plan(), s.machine.Work
	learned := false
	next := run{search: s, length: 1, longest: plan.longest}
	for i := 0; i < plan.runs && (i < len(plan.adversaries) || s.machine.Work-start < plan.work); i++ {
		r := next
		r.seed, r.adversary = uint64(i), plan.adversaries[i%len(plan.adversaries)]
		r.barging = s.Strategy == Even && !s.MaySpin && i == 1
		r.patient = s.Strategy != Even && i/len(plan.adversaries)%2 == 1
		failure, err := r.confirmed()
		s.outcome.Schedules++
		if failure = s.report(failure); failure != nil || err != nil {
			return failure, err
		}
		if learned = learned || r.learned; !r.branched && !r.learned || r.stalled && !s.Program {
			break
		}
		if i == 0 {
			next.length = max(1, len(r.schedule))
		}
		if (r.stalled || r.unfinished) && next.longest > shortRun {
			// The program runs for ever, so there is time for many short runs or for no more at all.
			next.longest, next.length, start = shortRun, min(next.length, 200), s.machine.Work
			if s.Program {
				next.extensions = 2
			}
		} else if r.extended {
			next.extensions--
		}
	}
	if learned && s.graphed {
		return nil, errLearned
	}
	return nil, nil
}

// The work after which a run is given up if an earlier one did not end, and what a crowd adds to that.
const shortRun, workPerGoroutine = 40_000, 2000

// glimpse is what a few short runs have shown.
type glimpse struct {
	failure    *Failure
	leak       *Failure
	goroutines int  // the most at once
	progress   int  // the most steps of progress in one
	length     int  // of the shortest
	ends       bool // one of them came to an end
}

// warmUp makes a few short runs, which learn most of the facts at little cost.
func (s *search) warmUp() (seen glimpse, err error) {
	for seed := range uint64(4) {
		r := &run{search: s, seed: ^seed, adversary: uniform, longest: shortRun, hasty: true}
		failure, err := r.confirmed()
		if err != nil {
			return glimpse{}, err
		}
		if failure != nil && failure.Fault == fault.Leak {
			seen.leak = failure
		} else if failure != nil && (seen.failure == nil || len(failure.Schedule) < len(seen.failure.Schedule)) {
			seen.failure = failure
		}
		seen.goroutines, seen.progress = max(seen.goroutines, r.widest), max(seen.progress, r.progress)
		seen.length, seen.ends = min(cmp.Or(seen.length, len(r.schedule)), len(r.schedule)), seen.ends || !r.unfinished
	}
	return seen, nil
}
