package explore

import (
	"math/rand/v2"
	"slices"

	"turnstile/harness/internal/vm"
)

// run says how to make one whole schedule.
type run struct {
	*search
	seed       uint64
	adversary  adversary
	length     int  // in steps, as expected
	longest    int  // the work after which it is given up
	extensions int  // how many more short runs may go on to a stall, if main seems to be stuck
	patient    bool // timers seldom fire while there is anything else to do
	barging    bool // newcomers go first, but for those who have settled at a mutex
	hasty      bool // give up rather than judge whether spinners have settled
	caution    int  // how much longer than usual spinners are watched before they count as settled

	history
}

// history is what has happened in a run so far.
type history struct {
	schedule   []vm.Move
	widest     int // the most goroutines at once
	progress   int // how many steps made some
	settles    uint64
	learned    bool
	branched   bool // there was a choice
	presumed   bool // a Settle was passed while others could still move
	stalled    bool
	unfinished bool
	extended   bool

	start, limit int // of the machine's work
	watch        *watchdog
	source       *rand.PCG
	random       *rand.Rand
	pick, fair   scheduler
	line         barge
}

// confirmed makes the run, and makes it again if its failure may rest on a wrong assumption.
func (r *run) confirmed() (*Failure, error) {
	const doubt, readable = 32, 50_000
	var doubted *Failure
	everLearned := false
	for {
		failure, err := r.make()
		everLearned = everLearned || r.learned
		switch {
		case failure != nil && r.learned:
		case failure != nil && r.presumed && r.caution == 0:
			r.caution, doubted = doubt, failure
		default:
			if doubted != nil && failure != nil && failure.Fault == doubted.Fault && len(failure.Schedule) > readable {
				failure = doubted // it has been borne out, and has far less spinning to show
			}
			r.learned = everLearned
			return failure, err
		}
	}
}

func (r *run) make() (*Failure, error) {
	m := r.machine
	halt := r.begin()
	var runnable []*vm.Goroutine
	for {
		r.learned, r.widest = r.learned || m.Effects&vm.Learned != 0, max(r.widest, len(m.Goroutines()))
		if halt != nil {
			return r.halted(halt)
		}
		if err := r.ctx.Err(); err != nil {
			return nil, err
		}
		overdue := r.overdue()
		var settler *vm.Goroutine
		runnable, settler = r.candidates(runnable[:0])
		switch {
		case len(runnable) == 0 && settler == nil:
			if kind := stuck(m); kind != "" {
				return r.failure(kind, r.schedule), nil
			}
			return nil, nil
		case r.stalls(r.watch):
			if kind := r.diagnoseStall(r.watch); kind != "" {
				r.stalled = true
				return r.stall(kind, r.watch)
			}
			r.watch.reprieve(m)
		case overdue && r.extensions > 0 && !r.extended && r.watch.mainSleeps(m, r.longest/2):
			r.extended, r.limit = true, m.Work+2*stallWork
		case overdue || r.extended && !r.watch.mainSleeps(m, 0):
			r.unfinished = true
			return nil, nil
		}
		halt = r.take(r.next(runnable, settler))
	}
}

func (r *run) begin() *vm.Halt {
	m := r.machine
	halt := m.Start()
	r.history = history{
		schedule: r.schedule[:0], start: m.Work, limit: m.Work + r.longest*(1+r.caution),
		watch: newWatchdog(m), source: rand.NewPCG(r.seed, 0),
	}
	r.random = rand.New(r.source)
	r.pick, r.fair = r.adversary(r.random, r.length), uniform(r.random, 0)
	return halt
}

// overdue also ends a soak that is slow but sound. Among thousands of goroutines it could even be
// mistaken for a stall.
func (r *run) overdue() bool {
	const slow = 24e6
	work := r.machine.Work
	return work > r.limit+workPerGoroutine*min(r.widest, throng) ||
		r.Strategy == Soak && (work-r.start > slow*(1+r.caution) && r.watch.idle == 0 || r.widest > 4*throng)
}

func (r *run) halted(halt *vm.Halt) (*Failure, error) {
	if err := Trouble(halt); err != nil {
		return nil, err
	}
	return r.failure(halt.Fault, r.schedule), nil
}

// candidates lists the runnable goroutines or, of a throng, those in a random stretch of it.
func (r *run) candidates(list []*vm.Goroutine) (_ []*vm.Goroutine, settler *vm.Goroutine) {
	const width = 64
	all := r.machine.Goroutines()
	if r.Program && len(all) > throng {
		end := 1 + r.random.IntN(len(all)+width-1)
		if list, _ = r.runnable(list, all[max(0, end-width):min(end, len(all))]); len(list) > 0 {
			return list, nil
		}
	}
	return r.runnable(list, all)
}

func (s *search) runnable(list, among []*vm.Goroutine) (_ []*vm.Goroutine, settler *vm.Goroutine) {
	m := s.machine
	for _, g := range among {
		if m.Runnable(g) {
			list = append(list, g)
		} else if settler == nil && g.Settling() {
			settler = g
		}
	}
	m.Work += (len(among) + len(list)) / 8
	return list, settler
}

// next decides whether all have settled, and otherwise who moves.
func (r *run) next(runnable []*vm.Goroutine, settler *vm.Goroutine) vm.Move {
	idle, patience := r.watch.idle, len(runnable)*(24+8*len(r.machine.Goroutines()))*(1+r.caution)
	switch {
	case settler != nil && (len(runnable) == 0 || r.MaySpin && !r.hasty && idle > patience):
		r.outcome.Settles, r.presumed = true, r.presumed || len(runnable) > 0
		r.settles++
		r.source.Seed(r.seed, r.settles) // keeps a more cautious run like this one
		if r.barging {
			r.line.settle(r.machine)
		}
		return vm.Move{Goroutine: settler.ID}
	case r.barging && idle < 200:
		return r.choose(r.line.pick, runnable)
	case len(r.schedule) > 3*r.length+500 || settler != nil && idle > patience/2:
		// An adversary must relent in the end, and before a Settle presumes that all have settled.
		return r.choose(r.fair, runnable)
	}
	return r.choose(r.pick, runnable)
}

func (r *run) choose(pick scheduler, runnable []*vm.Goroutine) vm.Move {
	const impatience = 32
	m, step := r.machine, len(r.schedule)
	if !r.branched {
		r.moves, _ = m.Moves(r.moves[:0])
		r.branched = len(r.moves) > 1
	}
	if r.patient && r.random.IntN(impatience) != 0 && slices.ContainsFunc(runnable, m.Prompt) {
		m.Work += len(runnable) / 4
		prompt := slices.DeleteFunc(runnable, func(g *vm.Goroutine) bool { return !m.Prompt(g) })
		return m.PickPatiently(pick(prompt, step, r.watch.idle), r.random.Uint64())
	}
	return m.Pick(pick(runnable, step, r.watch.idle), r.random.Uint64())
}

func (r *run) take(move vm.Move) *vm.Halt {
	m := r.machine
	r.schedule = append(r.schedule, move)
	r.watch.before(m, move)
	halt := m.Step(move)
	if r.watch.after(m, len(r.schedule)); r.watch.idle == 0 {
		r.progress++
	}
	if r.barging {
		r.line.moved(move.Goroutine, m.Effects)
	}
	return halt
}
