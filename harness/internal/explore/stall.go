package explore

import (
	"errors"
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/internal/vm"
	"turnstile/harness/scenario"
)

// A run that is scheduled fairly and gets nowhere for a very long time has stalled. That proves
// nothing, since it may only have much to do. It is a reason to look for a cycle nearby.

// stallWork is how much work without progress makes a stall: about half a million steps, or sixteen
// million turns of a plain loop.
const stallWork = 16e6

// watchdog follows a run's stretch without progress.
type watchdog struct {
	idle      int // its length in steps
	firstMove int // its start in the schedule
	firstWork int // the machine's own work at its start
	widest    int // the most goroutines at once
	words     int // the size of a state early in the stretch, before a runaway loop could inflate it
}

// ownWork is the work of the program's own steps.
func ownWork(m *vm.Machine) int { return m.Work - m.LookAheadWork() }

func newWatchdog(m *vm.Machine) *watchdog { return &watchdog{firstWork: ownWork(m)} }

// after notes a step, which has brought the schedule to the given length.
func (w *watchdog) after(m *vm.Machine, moves int) {
	w.idle++
	if m.Effects&vm.Progress != 0 {
		*w = watchdog{firstMove: moves, firstWork: ownWork(m)}
	}
	w.widest = max(w.widest, len(m.Goroutines()))
	const early = 128 // steps
	if w.idle == early && w.widest <= crowd {
		state, _ := m.Save()
		w.words = len(state)
	}
}

// scale guesses the size that a solution was made for: how many goroutines it has, or has room for.
func (w *watchdog) scale() int {
	const most, wordsEach = 400, 2
	return min(most, max(w.widest, w.words/wordsEach))
}

// stalls reports whether a stretch without progress is long enough to be a stall. A solution is allowed
// more by the square of its scale, since each goroutine may have to scan all the others.
func (s *search) stalls(w *watchdog) bool {
	work := ownWork(s.machine) - w.firstWork
	if work <= stallWork || s.Program {
		return work > stallWork
	}
	const perPair = 600 // work
	n := w.scale()
	return work > stallWork+perPair*n*n
}

// examineStall returns the failure of a run that has stalled after the given schedule, if it has one.
// The machine stays where it is.
func (s *search) examineStall(schedule []vm.Move, w *watchdog) (*Failure, error) {
	if failure := s.examineDoomed(schedule); failure != nil {
		return failure, nil
	}
	failure, err := s.lookForCycle(schedule, w)
	if failure != nil || err != nil || s.Program || s.Strategy != scenario.Prove || w.widest > crowd {
		return failure, err
	}

	// No correct solution takes so long over a small check, and an endless loop must not earn marks.
	kind := fault.Livelock
	if s.machine.Finished() {
		if s.MayLeak {
			return nil, nil
		}
		kind = fault.Leak
	} else if s.machine.Settler() != nil && !s.MaySpin {
		kind, s.outcome.Settles = fault.BusyWait, true
	}
	lead := w.firstMove + s.fewSteps(w, leadSteps)
	sample := min(len(schedule)-lead, s.fewSteps(w, sampleSteps))
	failure = s.failure(kind, schedule[:lead+sample])
	failure.Repeats, failure.Drifts, failure.OutOfSteps = sample, true, true
	return failure, nil
}

// How many steps each goroutine gets to enter its loop after the last progress, and then to show that loop.
const leadSteps, sampleSteps = 12, 4

// fewSteps returns so many steps for each goroutine, or fewer if the steps of the stretch have been long.
func (s *search) fewSteps(w *watchdog, each int) int {
	return min(each*len(s.machine.Goroutines()), 1+w.idle/64)
}

// lookForCycle looks for a fair cycle near a run that makes no progress. The machine stays where it is.
func (s *search) lookForCycle(schedule []vm.Move, w *watchdog) (*Failure, error) {
	nearby := s.aside()
	if s.Program {
		return s.cycleNear(s.originHere(schedule), nearby)
	}
	// A scenario has got nowhere since its last progress, so the cycle is sought soon after that.
	lead := schedule[:min(len(schedule), w.firstMove+s.fewSteps(w, leadSteps))]
	nearby.follow(lead)
	return s.cycleNear(nearby.originHere(lead), nearby)
}

// cycleNear lets another search look for a cycle that closes, and then for one that drifts.
func (s *search) cycleNear(from origin, nearby *search) (*Failure, error) {
	if len(from.state)*len(from.who.births) > nearbyBudget.bytes { // one state's moves would pass the budget
		return nil, nil
	}
	nearby.minor = s.minor
	failure, err := newGraph(nearby, from).grow(nearbyBudget, func(*graph) bool { return false })
	if failure == nil && err == nil && nearby.minor == s.minor && !nearby.outcome.Proved {
		counters := vm.NewCounters(s.machine.Image)
		nearby.watchCounters(from, counters, 0, 0)
		failure, err = nearby.drift(from, counters, nearbyBudget)
	}
	if failure == nil && nearby.minor != s.minor {
		failure = nearby.minor
	}
	s.outcome.Settles = s.outcome.Settles || failure != nil && failure.Fault == fault.BusyWait
	if _, refused := errors.AsType[*Refusal](err); refused {
		return nil, nil // the run itself will meet that limit, if it gets so far
	}
	return failure, err
}

// examineDoomed returns the failure of a run that is not over, but in which goroutines already wait on
// something that nobody can reach any more. Its schedule ends soon after that came about.
func (s *search) examineDoomed(schedule []vm.Move) *Failure {
	if !s.isDoomed() {
		return nil
	}
	again := s.aside()
	again.follow(nil)
	for i, next := 0, 0; i < len(schedule); i++ {
		if i == next {
			if again.isDoomed() {
				return s.failure(fault.Deadlock, schedule[:i])
			}
			next += 1 + i/16 // the test is costly, so it becomes rarer
		}
		if !again.machine.Allows(schedule[i]) || again.machine.Step(schedule[i]) != nil {
			break // the run has learned a fact, and will be made again
		}
	}
	return s.failure(fault.Deadlock, schedule)
}

// isDoomed reports whether goroutines that can never be woken form a circle, or include one that must return.
func (s *search) isDoomed() bool {
	m := s.machine
	doomed := m.Doomed()
	mustReturn := func(id int) bool { return m.Goroutine(id).Required && !m.Goroutine(id).Retired() }
	return m.Circle(doomed) != nil || !s.Endless && slices.ContainsFunc(doomed, mustReturn)
}
