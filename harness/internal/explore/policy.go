package explore

import (
	"runtime/trace"

	"turnstile/harness/scenario"
)

// budget bounds a breadth-first search. Work is the program's own: about one unit for a turn of a loop.
// Bytes is the memory of the frontier.
type budget struct{ states, work, bytes int }

var (
	firstBudget   = budget{states: 12_000, work: 4e6, bytes: 16 << 20}
	driftBudget   = budget{states: 20_000, work: 5e6, bytes: 32 << 20}
	smallBudget   = budget{states: 30_000, work: 10e6, bytes: 32 << 20}
	checkBudget   = budget{states: 100_000, work: 40e6, bytes: 128 << 20}
	countBudget   = budget{states: 1_100_000, work: 440e6, bytes: 128 << 20}
	programBudget = budget{states: 3_000_000, work: 400e6, bytes: 512 << 20}
	nearbyBudget  = budget{states: 5000, work: 2e6, bytes: 32 << 20} // around a run that has stalled
)

// phase is one way of looking for a fault, and the condition under which it is tried.
type phase struct {
	name string // of its region in an execution trace, which shows where a search spends its time
	when func(*search) bool
	run  func(*search) (*Failure, error)
}

// phases is the policy of a search that tries for a proof. It ends with the first phase that finds a
// fault or covers every schedule. The breadth-first phases all grow one graph.
var phases = []phase{
	{"warm-up", always, (*search).warmUp},
	{"first pass", (*search).mayExpand, breadthFirst(firstBudget)},
	{"fault of the warm-up", always, (*search).warmUpFailure},
	{"survey of counters", (*search).isSmall, (*search).surveyCounters},
	{"cycles behind counters", (*search).mayDrift, (*search).driftFromFirstChoice},
	{"second pass", (*search).mayLookAgain, breadthFirst(smallBudget)},
	{"all schedules", (*search).seemsBounded, breadthFirst(checkBudget)},
	{"adversaries", always, (*search).sample},
	{"all schedules, as far as was asked", (*search).hasOwnBudget, (*search).growToTheLimit},
	{"fewest preemptions", (*search).mayHideDeepFault, (*search).fewestPreemptions},
	{"one goroutine that counts", (*search).countsAlone, (*search).followCount},
	{"all schedules, at length", (*search).deservesMore, (*search).growToTheLimit},
	{"more adversaries", (*search).isWholeProgram, (*search).sampleMore},
}

func (s *search) runPhases() (*Failure, error) {
	if s.Strategy != scenario.Prove {
		return s.sample()
	}
	for _, phase := range phases {
		if !phase.when(s) {
			continue
		}
		region := trace.StartRegion(s.ctx, phase.name)
		failure, err := phase.run(s)
		region.End()
		s.showProgress()
		if failure != nil || err != nil || s.outcome.Proved {
			return failure, err
		}
	}
	return nil, nil
}

func always(*search) bool { return true }

// Beyond a crowd of goroutines, the schedules are few only if the goroutines are alike. Beyond a huge
// crowd, even one state takes too long to expand.
const crowd, hugeCrowd = 12, 500

func (s *search) isSmall() bool { return s.profile.goroutines <= crowd }

// mayExpand spares a crowd the breadth-first search if that could add nothing to what is known.
func (s *search) mayExpand() bool {
	p := &s.profile
	return s.isSmall() || s.MaxStates > 0 || p.goroutines <= hugeCrowd && p.failure == nil && p.leak == nil
}

// mayDrift holds for any scenario with a counter. The survey may miss that one grows for ever, and a
// solution that starves somebody must not pass for that.
func (s *search) mayDrift() bool {
	p := &s.profile
	return p.unbounded || !s.Program && p.counters != nil && p.counters.Found()
}

// runsAway holds if a counter grows, or if no run has ended. Adversaries then get their turn sooner.
func (s *search) runsAway() bool { return s.profile.unbounded || !s.profile.ends && !s.MaySpin }

// mayLookAgain is false where the check has failed already, and there is no end to the states either.
func (s *search) mayLookAgain() bool { return s.mayExpand() && (s.mayProve() || !s.runsAway()) }

func (s *search) seemsBounded() bool { return s.mayProve() && !s.runsAway() }

// mayHideDeepFault is false for a siege, whose faults are cycles and not long schedules.
func (s *search) mayHideDeepFault() bool { return s.mayProve() && !s.profile.atWill }

// countsAlone holds for a scenario whose states have come one after another, and cheaply. Following
// them much further costs little, and finds a lock that gives up after a million tries.
func (s *search) countsAlone() bool {
	return s.mayProve() && !s.Program && s.MaxStates == 0 && s.graph.isThin()
}

// mayProve is false once a fault is known, however minor.
func (s *search) mayProve() bool { return s.graph != nil && !s.brief && s.minor == nil }

func (s *search) hasOwnBudget() bool { return s.mayProve() && s.MaxStates > 0 }

// deservesMore holds if a larger budget could still buy a proof.
func (s *search) deservesMore() bool {
	finite := !s.profile.unbounded || s.Program && !s.sampling.endless // a run has seen the counter stop
	return s.mayProve() && finite && !s.graph.sampled
}

// isWholeProgram holds for a main program, unless a fault of it is known already.
func (s *search) isWholeProgram() bool { return s.Program && !s.brief }

// wholeBudget returns the most that the exhaustive search may spend.
func (s *search) wholeBudget() budget {
	switch {
	case s.MaxStates > 0:
		const most = 1 << 28 // the graph numbers its edges in 32 bits
		const workPerState = 5000
		states := min(s.MaxStates, most)
		return budget{states: states, work: max(checkBudget.work, workPerState*states), bytes: 4 << 30}
	case s.Program:
		return programBudget
	}
	return checkBudget
}
