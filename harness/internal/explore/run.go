package explore

import (
	"math"
	"math/rand/v2"
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/internal/vm"
	"turnstile/harness/scenario"
)

// run says how to make one whole schedule.
type run struct {
	*search
	seed      uint64
	adversary adversary
	length    int  // in steps, as expected
	longest   int  // the work after which it is given up
	counting  bool // multiply the numbers of moves that there are to choose from
	patient   bool // timers seldom fire while there is anything else to do
	barging   bool // newcomers go first, but for those who have settled at a mutex
	hasty     bool // give up rather than judge whether spinners have settled
	caution   int  // how much longer than usual spinners are watched before they count as settled

	runState
}

// runState is what has happened in a run so far.
type runState struct {
	widest     int    // the most goroutines at once
	settles    uint64 // how many Settles it has passed
	learned    bool   // a step has added to the facts
	branched   bool   // there was a choice
	presumed   bool   // a Settle was passed while others may still have had something to do
	lingered   bool   // lingers has held
	stalled    bool
	unfinished bool    // it was given up
	choices    float64 // the product of the numbers of moves on offer, if counting

	start, limit int // of the machine's work
	watch        *watchdog
	source       *rand.PCG
	random       *rand.Rand
	pick, fair   scheduler // the adversary's, and the one that takes over when that must relent
	line         barge     // the scheduler of a barging run
}

// confirmed makes the run, and makes it again if its failure may rest on a wrong assumption.
func (r *run) confirmed() (*Failure, error) {
	const doubt, readable = 32, 50_000 // the caution of a second run; the most steps worth showing
	var doubted *Failure
	everLearned := false
	for {
		failure, err := r.make()
		everLearned = everLearned || r.learned
		switch {
		case failure != nil && r.learned: // its earlier steps may have been too coarse
		case failure != nil && r.presumed && r.caution == 0:
			r.caution, doubted = doubt, failure
		default:
			if doubted != nil && failure != nil && failure.Fault == doubted.Fault && len(failure.Schedule) > readable {
				failure = doubted // the first run was right, and has far less spinning to show
			}
			r.learned = everLearned
			return failure, err
		}
	}
}

// make runs the schedule once, from the start.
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
			if kind := stuck(m); kind != "" && (kind != fault.Leak || !r.MayLeak) {
				return r.failure(kind, r.schedule), nil
			}
			return nil, nil
		case r.stalls(r.watch):
			r.stalled = true
			if r.learned && !r.Program {
				return r.again(), nil
			}
			failure, err := r.examineStall(r.schedule, r.watch)
			if failure != nil || err != nil || !r.Program {
				return failure, err
			}
			r.watch.firstWork = math.MaxInt / 2 // one search for a cycle is enough
		case r.lingers(settler):
			if r.learned {
				return r.again(), nil
			}
			failure, err := r.lookForCycle(r.schedule, r.watch)
			if failure != nil || err != nil {
				r.stalled = true
				return failure, err
			}
		case overdue:
			r.unfinished = true
			return r.examineDoomed(r.schedule), nil
		}
		halt = r.take(r.next(runnable, settler))
	}
}

// again ends a run that has learned a fact, and seems to be in a cycle. Its earlier steps may have been
// too coarse to search on from, so the failure only stands in until [run.confirmed] has made the run anew.
func (r *run) again() *Failure { return r.failure(fault.Livelock, nil) }

// nearsStall reports whether a scenario has gone without progress for half the work that makes a stall.
func (r *run) nearsStall() bool {
	return !r.Program && ownWork(r.machine)-r.watch.firstWork > stallWork/2
}

// lingers holds once in a run, when a scenario has long been over or been waiting for a Settle, and
// something still moves. That is very likely a cycle, which is worth looking for well before a stall.
func (r *run) lingers(settler *vm.Goroutine) bool {
	const long, perPair = 100_000, 100 // work: in any case, and for each pair of goroutines
	m := r.machine
	if r.Program || r.hasty || r.lingered || ownWork(m)-r.watch.firstWork < long+perPair*r.watch.widest*r.watch.widest {
		return false
	}
	r.lingered = settler != nil && !r.MaySpin || m.Finished()
	return r.lingered
}

// begin starts the program, and forgets any earlier try at this run.
func (r *run) begin() *vm.Halt {
	m := r.machine
	halt := r.follow(nil)
	r.schedule = r.schedule[:0]
	r.runState = runState{
		start: m.Work, limit: m.Work + r.longest*(1+r.caution),
		watch: newWatchdog(m), source: rand.NewPCG(r.seed, 0), choices: 1,
	}
	r.random = rand.New(r.source)
	r.pick, r.fair = r.adversary(r.random, r.length), uniform(r.random, 0)
	return halt
}

// overdue reports whether the run has used up its work. A soak is also given up if it makes progress
// but slowly, or has thousands of goroutines, among which slowness could be mistaken for a stall.
func (r *run) overdue() bool {
	const slow = 24e6 // work
	work := r.machine.Work
	if r.nearsStall() { // see whether it is one
		return false
	}
	return work > r.limit+workPerGoroutine*min(r.widest, hugeCrowd) ||
		r.Strategy == scenario.Soak && (work-r.start > slow*(1+r.caution) && r.watch.idle == 0 || r.widest > 4*hugeCrowd)
}

func (r *run) halted(halt *vm.Halt) (*Failure, error) {
	if err := Trouble(halt); err != nil {
		return nil, err
	}
	return r.failure(halt.Fault, r.schedule), nil
}

// candidates lists the runnable goroutines or, of a huge crowd, those in a random stretch of it.
func (r *run) candidates(list []*vm.Goroutine) (_ []*vm.Goroutine, settler *vm.Goroutine) {
	const width = 64
	all := r.machine.Goroutines()
	if r.Program && len(all) > hugeCrowd {
		end := 1 + r.random.IntN(len(all)+width-1)
		list, _ = r.machine.AppendRunnable(list, all[max(0, end-width):min(end, len(all))])
		if len(list) > 0 {
			return list, nil
		}
	}
	return r.machine.AppendRunnable(list, all)
}

// settled reports whether a Settle may be passed although some goroutines can still move. That is
// certain if all are in loops that change nothing, which is tested after 1, 2, 4... steps of each.
// Otherwise it is presumed after patience steps without progress.
func (r *run) settled(runnable, patience int) bool {
	idle := r.watch.idle
	if !r.MaySpin || idle < runnable {
		return false
	}
	laps := idle / runnable
	if idle%runnable == 0 && laps&(laps-1) == 0 && r.machine.OnlySpinning() {
		return true
	}
	if r.hasty || idle <= patience || r.caution > 0 && idle <= runnable*r.watch.scale()*r.watch.scale()/2 {
		return false
	}
	r.presumed = true
	return true
}

// next decides whether all have settled, and otherwise who moves.
func (r *run) next(runnable []*vm.Goroutine, settler *vm.Goroutine) vm.Move {
	const (
		// Each spinner is watched for so many steps, and more for each goroutine that it may have to scan.
		spinSteps, spinStepsPerGoroutine = 24, 8
		longestBarge                     = 200 // steps without progress
		// An adversary has its way for so many times the expected length of the run, and so many steps more.
		lengths, extraSteps = 3, 500
	)
	idle := r.watch.idle
	patience := len(runnable) * (spinSteps + spinStepsPerGoroutine*len(r.machine.Goroutines())) * (1 + r.caution)
	switch {
	case settler != nil && (len(runnable) == 0 || r.settled(len(runnable), patience)):
		r.outcome.Settles = true
		r.settles++
		r.source.Seed(r.seed, r.settles) // keeps a more cautious run like this one
		if r.barging {
			r.line.settle(r.machine)
		}
		return vm.Move{Goroutine: settler.ID}
	case r.barging && idle < longestBarge:
		return r.choose(r.line.pick, runnable)
	case len(r.schedule) > lengths*r.length+extraSteps, settler != nil && idle > patience/2, r.nearsStall():
		// An adversary must relent in the end, before a Settle presumes that all have settled, and before
		// a stall, which has to be the solution's doing and not that of a goroutine being held back.
		return r.choose(r.fair, runnable)
	}
	return r.choose(r.pick, runnable)
}

// choose returns a move of the goroutine that a scheduler picks.
func (r *run) choose(pick scheduler, runnable []*vm.Goroutine) vm.Move {
	const impatience = 32 // a patient run may let a timer fire at one step in so many
	m, step := r.machine, len(r.schedule)
	if !r.branched || r.counting && len(m.Goroutines()) <= crowd {
		r.moves, _ = m.Moves(r.moves[:0])
		r.branched = r.branched || len(r.moves) > 1
		r.choices *= float64(len(r.moves))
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
	r.schedule = append(roomy(r.schedule, 1), move)
	halt := m.Step(move)
	r.watch.after(m, len(r.schedule))
	if r.barging {
		r.line.moved(move.Goroutine, m.Effects)
	}
	return halt
}
