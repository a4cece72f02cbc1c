package explore

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/internal/vm"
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
			next.longest, next.length, next.extensions, start = shortRun, min(next.length, 200), 2, s.machine.Work
		} else if r.extended {
			next.extensions--
		}
	}
	if learned && s.Strategy == Prove {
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

// run is one schedule in the making.
type run struct {
	*search
	seed       uint64
	adversary  adversary
	length     int
	longest    int
	extensions int  // how many more short runs may go on to a stall, if main seems to be stuck
	patient    bool // timers seldom fire while there is anything else to do
	barging    bool // newcomers go first, but for those who have settled at a mutex
	hasty      bool // give up rather than judge whether spinners have settled
	caution    int  // how much longer than usual spinners are watched before they count as settled

	schedule   []vm.Move
	widest     int // the most goroutines at once
	progress   int // how many steps made some
	learned    bool
	branched   bool // there was a choice
	presumed   bool // a Settle was passed while others could still move
	stalled    bool
	unfinished bool
	extended   bool
}

// confirmed makes the run, and makes it again if its failure may rest on a wrong assumption.
func (r *run) confirmed() (*Failure, error) {
	const doubt = 32
	everLearned := false
	for {
		failure, err := r.make()
		everLearned = everLearned || r.learned
		switch {
		case failure != nil && r.learned:
		case failure != nil && r.presumed && r.caution == 0:
			r.caution = doubt
		default:
			r.learned = everLearned
			return failure, err
		}
	}
}

func (r *run) make() (*Failure, error) {
	m := r.machine
	source := rand.NewPCG(r.seed, 0)
	random := rand.New(source)
	pick, fair := r.adversary(random, r.length), uniform(random, 0)
	r.schedule, r.learned, r.presumed, r.stalled, r.unfinished, r.extended = r.schedule[:0], false, false, false, false, false

	halt := m.Start()
	start, limit, settles := m.Work, m.Work+r.longest*(1+r.caution), uint64(0)
	watch := newWatchdog(m)
	var runnable []*vm.Goroutine
	var line barge
	for step := 0; ; step++ {
		if r.learned = r.learned || m.Effects&vm.Learned != 0; halt != nil {
			return r.halted(halt)
		}
		if r.ctx.Err() != nil {
			return nil, r.ctx.Err()
		}
		r.widest = max(r.widest, len(m.Goroutines()))
		overdue := m.Work > limit+workPerGoroutine*min(r.widest, 500) || r.soakedEnough(m.Work-start, watch)
		var settler *vm.Goroutine
		runnable, settler = r.runnable(runnable[:0])
		switch {
		case len(runnable) == 0 && settler == nil:
			if kind := stuck(m); kind != "" {
				return r.failure(kind, r.schedule), nil
			}
			return nil, nil
		case watch.stalled(m):
			if kind := r.diagnoseStall(watch); kind != "" {
				r.stalled = true
				return r.stall(kind, watch)
			}
			watch.reprieve(m)
		case overdue && r.extensions > 0 && !r.extended && watch.mainSleeps(m, r.longest/2):
			r.extended, limit = true, m.Work+2*stallWork
		case overdue || r.extended && !watch.mainSleeps(m, 0):
			r.unfinished = true
			return nil, nil
		}

		var move vm.Move
		patience := len(runnable) * (24 + 8*len(m.Goroutines())) * (1 + r.caution)
		if settler != nil && (len(runnable) == 0 || r.MaySpin && !r.hasty && watch.idle > patience) {
			move, r.outcome.Settles = vm.Move{Goroutine: settler.ID}, true
			r.presumed = r.presumed || len(runnable) > 0
			// Reseeding keeps a more cautious run like this one.
			settles++
			source.Seed(r.seed, settles)
			if r.barging {
				line.settle(m)
			}
		} else {
			// An adversary must relent in the end, and has nothing to gain while all wait for a Settle.
			next := pick
			if step > 3*r.length+500 || settler != nil && watch.idle > len(runnable) {
				next = fair
			}
			if r.barging && watch.idle < 200 {
				next = line.pick
			}
			move = r.choose(next, runnable, random, step, watch.idle)
		}
		r.schedule = append(r.schedule, move)
		watch.before(m, move)
		halt = m.Step(move)
		if watch.after(m, len(r.schedule)); watch.idle == 0 {
			r.progress++
		}
		if r.barging {
			line.moved(move.Goroutine, m.Effects)
		}
	}
}

// soakedEnough reports whether to give up a soak that is slow but sound. Among thousands of
// goroutines it could even be mistaken for a stall.
func (r *run) soakedEnough(work int, watch *watchdog) bool {
	const slow, throng = 24e6, 2000
	return r.Strategy == Soak && (work > slow*(1+r.caution) && watch.idle == 0 || r.widest > throng)
}

func (r *run) halted(halt *vm.Halt) (*Failure, error) {
	if err := Trouble(halt); err != nil {
		return nil, err
	}
	return r.failure(halt.Fault, r.schedule), nil
}

func (s *search) runnable(list []*vm.Goroutine) (_ []*vm.Goroutine, settler *vm.Goroutine) {
	m := s.machine
	for _, g := range m.Goroutines() {
		if m.Runnable(g) {
			list = append(list, g)
		} else if settler == nil && g.Settling() {
			settler = g
		}
	}
	m.Work += (len(m.Goroutines()) + len(list)) / 8
	return list, settler
}

func (r *run) choose(pick scheduler, runnable []*vm.Goroutine, random *rand.Rand, step, idle int) vm.Move {
	const impatience = 32
	m := r.machine
	if !r.branched {
		r.moves, _ = m.Moves(r.moves[:0])
		r.branched = len(r.moves) > 1
	}
	if r.patient && random.IntN(impatience) != 0 && slices.ContainsFunc(runnable, m.Prompt) {
		m.Work += len(runnable) / 4
		prompt := slices.DeleteFunc(runnable, func(g *vm.Goroutine) bool { return !m.Prompt(g) })
		return m.PickPatiently(pick(prompt, step, idle), random.Uint64())
	}
	return m.Pick(pick(runnable, step, idle), random.Uint64())
}
