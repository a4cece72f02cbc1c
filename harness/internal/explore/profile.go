package explore

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/internal/vm"
)

// profile is what a few short runs have shown of a program. It decides where the budget goes, and
// never what the verdict on a schedule is.
type profile struct {
	failure    *Failure
	leak       *Failure
	goroutines int     // the most at once
	length     int     // of the shortest run, in steps
	schedules  float64 // an estimate of their number: the least product of the choices along a run
	ends       bool    // one of the runs came to an end

	branching origin // where the schedules part
	counters  *vm.Counters
	unbounded bool // a counter seems to make the states endless
	atWill    bool // the scenario makes progress for as long as one goroutine is held back
}

const warmUpRuns = 4

// warmUp makes a few short runs, which learn most of the facts at little cost.
func (s *search) warmUp() (*Failure, error) {
	p := &s.profile
	for seed := range uint64(warmUpRuns) {
		r := &run{search: s, seed: ^seed, adversary: uniform, longest: shortRun, hasty: true, counting: true}
		failure, err := r.confirmed()
		if err != nil {
			return nil, err
		}
		if failure != nil && failure.Fault == fault.Leak {
			p.leak = failure
		} else if failure != nil && (p.failure == nil || len(failure.Schedule) < len(p.failure.Schedule)) {
			p.failure = failure
		}
		p.goroutines = max(p.goroutines, r.widest)
		p.length = min(cmp.Or(p.length, len(r.schedule)), len(r.schedule))
		p.schedules = min(cmp.Or(p.schedules, r.choices), r.choices)
		p.ends = p.ends || !r.unfinished
	}
	return nil, nil
}

// warmUpFailure falls back on a failure of the warm-up, if the first pass has found no shorter one.
func (s *search) warmUpFailure() (*Failure, error) {
	if !s.isSmall() && s.profile.leak != nil {
		s.report(s.profile.leak)
		s.brief = s.brief || s.minor != nil
	}
	return s.report(s.profile.failure), nil
}

// surveyCounters finds out whether holding one goroutine back makes a counter grow, or the scenario go on.
func (s *search) surveyCounters() (*Failure, error) {
	const plainRuns, heldRuns = 3, 48
	const muchProgress = 50 // steps; a client with a few calls to make has fewer
	from, ok := s.firstChoice()
	if !ok {
		return nil, nil
	}
	p := &s.profile
	p.branching = from
	p.counters = vm.NewCounters(s.machine.Image)
	limit := s.machine.Work + surveyWork
	var usual runLength
	for seed := 0; seed < plainRuns && s.machine.Work < limit; seed++ {
		run := s.watchCounters(from, p.counters, seed, 0)
		// A victim may lose many times by chance, so it is the least progress that is usual.
		usual = runLength{max(usual.steps, run.steps), min(cmp.Or(usual.progress, run.progress), run.progress)}
	}
	plain := p.counters.Clone()
	for seed := 0; seed < heldRuns && s.machine.Work < limit && !p.unbounded; seed++ {
		run := s.watchCounters(from, p.counters, seed, usual.steps)
		p.atWill = p.atWill || !s.Program && p.ends && run.progress > max(muchProgress, 4*usual.progress)
		p.unbounded = p.counters.Outgrow(plain)
	}
	p.unbounded = p.unbounded || (p.atWill || !p.ends) && p.counters.Found()
	return nil, s.ctx.Err()
}

// firstChoice returns the first state with more than one move, or one far along the way there. The
// search for cycles behind counters starts from it: that search ignores the counters' exact values, and
// would otherwise skip a long opening that a scenario runs just to make them large.
func (s *search) firstChoice() (_ origin, ok bool) {
	m := s.machine
	var schedule []vm.Move
	halt, limit := s.follow(nil), m.Work+surveyWork
	for halt == nil && !s.Program && m.Work < limit {
		s.moves, _ = movesOf(m, s.moves[:0])
		if len(s.moves) != 1 || m.Settler() != nil && m.Runnable(m.Goroutine(s.moves[0].Goroutine)) {
			break
		}
		schedule = append(schedule, s.moves[0])
		halt = m.Step(s.moves[0])
	}
	if halt != nil {
		return origin{}, false
	}
	return s.originHere(schedule), true
}

// driftFromFirstChoice looks for a cycle behind counters in all the schedules.
func (s *search) driftFromFirstChoice() (*Failure, error) {
	failure, err := s.drift(s.profile.branching, s.profile.counters, driftBudget)
	return s.report(failure), err
}

// surveyWork is how much may be spent on looking for counters.
const surveyWork = 1e6

// isVast reports whether a machine has too much memory for every number in it to be looked at.
func isVast(m *vm.Machine) bool {
	const mostWords = 1 << 19
	return m.Top()>>32 > mostWords // the upper half of an address counts words
}

// runLength is how many steps a run took, and how many of them made progress.
type runLength struct{ steps, progress int }

// watchCounters makes a short random run, and has counters observe its states. Unless holdWithin is 0,
// one goroutine is held back while any other can move, beginning within so many steps.
func (s *search) watchCounters(from origin, counters *vm.Counters, seed, holdWithin int) (run runLength) {
	const steps, lookEvery = 600, 40 // the second is work: a few short steps, or one long one
	m, facts := s.machine, s.machine.Facts
	m.Facts = facts.Clone() // this run judges nothing, so it must teach nothing
	defer func() { m.Facts = facts }()
	m.Load(from.state)
	const spinning = 100 // steps without progress
	idle := 0
	random := rand.New(rand.NewPCG(uint64(seed), 1))
	heldFrom, held := random.IntN(max(1, min(holdWithin, steps/4))), -1
	for start, looked := m.Work, m.Work; run.steps < steps && m.Work-start < surveyWork/4; run.steps++ {
		s.moves, _ = movesOf(m, s.moves[:0])
		if len(s.moves) == 0 {
			break
		}
		isHeld := func(move vm.Move) bool { return move.Goroutine == held }
		if holdWithin > 0 && run.steps == heldFrom {
			held = s.moves[random.IntN(len(s.moves))].Goroutine
		}
		if slices.ContainsFunc(s.moves, func(move vm.Move) bool { return !isHeld(move) }) {
			s.moves = slices.DeleteFunc(s.moves, isHeld)
		}
		if m.Step(s.moves[random.IntN(len(s.moves))]) != nil || isVast(m) {
			break
		}
		idle++
		if m.Effects&vm.Progress != 0 {
			run.progress, idle = run.progress+1, 0
		}
		if held >= 0 && idle > spinning { // the others only wait for the one that is held
			break
		}
		if m.Work-looked > lookEvery {
			counters.Observe(m)
			looked = m.Work
		}
	}
	return run
}
