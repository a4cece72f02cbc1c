// Package explore searches the schedules of a program for a fault.
//
// The search goes through the phases of one table, in policy.go. It first tries to cover every
// schedule, breadth first. If they are too many, it looks for cycles that a counter hides, then tries
// adversarial schedulers, then the schedules with the fewest preemptions. All budgets count the
// program's states and steps, and all seeds are fixed, so the outcome depends on the program alone.
//
// A race, a panic or a broken promise halts the machine in the step that causes it, and a deadlock is
// a state with no moves. Starvation, livelock and busy waiting are fair cycles in the graph of states:
// components.go finds the cycles, fairness.go keeps the fair ones, forever.go names their fault, and
// lasso.go makes a schedule of one.
//
// The search may be wrong, so it is not trusted: a failure comes with evidence for package witness.
//
// Read policy.go first, with the glossary of docs/checker.md. Then, by subject:
//
//   - All schedules: graph.go takes states from frontier.go, has worker.go expand them, and numbers their
//     successors in store.go. For a large graph, pool.go runs a worker on each processor.
//   - Single schedules: sample.go plans the runs, run.go makes one under an adversary of schedulers.go,
//     and stall.go examines one that gets nowhere.
//   - Counters: profile.go finds them, and drift.go the cycles that they hide.
//   - Failures: resolve.go turns a path into a schedule, cheapest.go and untangle.go make that easy to
//     read, and lesser.go keeps one fault from hiding a graver one.
package explore

import (
	"context"
	"errors"
	"go/token"
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/internal/vm"
	"turnstile/harness/scenario"
)

// Options say what to search, and how.
type Options struct {
	Check     int  // the index of the scenario to run
	Program   bool // it is a main program instead, which has no notion of progress
	Strategy  scenario.Search
	MaySpin   bool // spinning goroutines count as settled
	MaxStates int  // 0 for the default
	Shorten   bool // look for the failing schedule that is easiest to read
	Workers   int  // how many processors an exhaustive search may use; it changes no outcome
	Without   vm.Reduction

	// Endless lets a program run for ever, and its goroutines outlive main.
	Endless bool
	// MayLeak lets goroutines outlive main, whether asleep or running. Endless implies it.
	MayLeak bool
	// Progress, if set, is told now and then how much has been covered.
	Progress func(states, schedules int)

	// Prefix, if set, is how every schedule begins, such as the moves of a game so far. Facts are those
	// that it was made under. If the search learns one under which it no longer fits, the error is [ErrDiverged].
	Prefix []vm.Move
	Facts  *vm.Facts
}

// Outcome is what a search found.
type Outcome struct {
	Proved    bool // every schedule was covered, and none fails
	States    int
	Schedules int  // tried by adversaries
	Settles   bool // the scenario calls Settle
	Costly    bool // it took more work than a correct solution's checks commonly do
	Failure   *Failure
}

// Refusal says that the program passes a limit, or needs what the checker lacks.
type Refusal struct {
	Pos   token.Pos
	Cause string
}

func (r *Refusal) Error() string { return r.Cause }

// errLearned ends a search in which a step has added to the [vm.Facts]. Its earlier steps rested on an
// assumption that has proved false, so it must begin again.
var errLearned = errors.New("the facts have grown")

// search is the state that the phases of one exploration share.
type search struct {
	Options
	ctx      context.Context
	machine  *vm.Machine
	moves    []vm.Move // a buffer
	schedule []vm.Move // of the latest sampled run; the next reuses its memory
	brief    bool      // a fault is known, so another is worth less effort

	attempt
}

// attempt is what a search forgets when it learns a fact and has to begin again.
type attempt struct {
	outcome Outcome
	// minor is a leak or a busy wait. The search goes on after it, in case there is a graver fault.
	minor *Failure
	// behind is a failure that was found after minor, and that is reported only as its Logic.
	behind   *Failure
	profile  profile
	graph    *graph // of the exhaustive search, once that has begun
	sampling sampling
}

// Explore searches for a fault. An error is a [*Refusal], the context's, or a bug in the checker.
func Explore(ctx context.Context, image *vm.Image, options Options) (Outcome, error) {
	s := newSearch(ctx, image, options)
	failure, err := s.find()
	if err != nil {
		return Outcome{}, err
	}
	outcome := s.outcome
	if failure == nil {
		return outcome, nil
	}
	outcome.Proved, outcome.Costly = false, s.costly(failure)
	failure, err = s.lookBehind(failure)
	if err != nil {
		return Outcome{}, err
	}
	if options.Shorten && options.Strategy == scenario.Prove {
		if err := s.shorten(failure); err != nil {
			return Outcome{}, err
		}
	}
	failure.Schedule = slices.Concat(options.Prefix, failure.Schedule)
	failure.findCircle(image, options.Check)
	outcome.Failure = failure
	return outcome, nil
}

func newSearch(ctx context.Context, image *vm.Image, options Options) *search {
	config := vm.Config{Argument: options.Check, Without: options.Without}
	if options.Facts != nil {
		config.Facts = options.Facts.Clone()
	}
	options.MayLeak = options.MayLeak || options.Endless
	return &search{Options: options, ctx: ctx, machine: vm.New(image, config)}
}

// aside returns a search on a machine of its own, which leaves that of s where it is. The two share
// their facts.
func (s *search) aside() *search {
	other := &search{Options: s.Options, ctx: s.ctx, machine: s.machine.Fork()}
	other.Progress, other.Workers = nil, 1
	other.machine.Facts, other.machine.Recording, other.machine.Print = s.machine.Facts, false, nil
	return other
}

// costly reports whether a failure took much work to find. An endless loop without a point also counts,
// because its few steps are each very long.
func (s *search) costly(failure *Failure) bool {
	const longStep = 10_000 // work
	work, states := s.machine.Work, s.outcome.States
	longSteps := work > warmUpRuns*shortRun && states > 0 && work/states > longStep
	return work > stallWork/4 || failure.Fault == fault.Livelock && longSteps
}

// find searches until it gets through without learning anything.
func (s *search) find() (*Failure, error) {
	for {
		if err := s.checkPrefix(); err != nil {
			return nil, err
		}
		s.attempt = attempt{outcome: Outcome{Settles: s.outcome.Settles}}
		failure, err := s.runPhases()
		if errors.Is(err, errLearned) {
			continue
		}
		if failure == nil {
			failure = s.minor
		}
		return failure, err
	}
}

func (s *search) showProgress() {
	if s.Progress != nil && !s.brief {
		s.Progress(s.outcome.States, s.outcome.Schedules)
	}
}

// movesOf appends the moves of a machine's state. A Settle is among them only if nothing else is.
func movesOf(m *vm.Machine, moves []vm.Move) (_ []vm.Move, complete bool) {
	moves, complete = m.Moves(moves)
	if len(moves) == 0 {
		if settler := m.Settler(); settler != nil {
			moves = append(moves, vm.Move{Goroutine: settler.ID})
		}
	}
	return moves, complete
}

// stuck returns the fault of a state that has no moves, if it is one.
func stuck(m *vm.Machine) fault.Kind {
	left := len(m.Goroutines())
	switch {
	case !m.Finished() || left > 1 && m.Circle(everybody(m)) != nil:
		return fault.Deadlock
	case left > 0:
		return fault.Leak
	}
	return ""
}

// everybody lists the IDs of a machine's goroutines.
func everybody(m *vm.Machine) (ids []int) {
	for _, g := range m.Goroutines() {
		ids = append(ids, g.ID)
	}
	return ids
}
