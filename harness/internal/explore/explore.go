// Package explore searches the schedules of a program for a fault.
//
// It tries to cover them all, breadth first. If they are too many, it goes through those with the
// fewest preemptions, and then tries adversarial schedulers. All budgets count states and steps,
// and all seeds are fixed, so the outcome depends on the program alone.
package explore

import (
	"context"
	"errors"
	"go/token"

	"turnstile/harness/fault"
	"turnstile/harness/internal/vm"
)

// Strategy says which schedules are tried. The values are those of scenario.Search.
type Strategy int

// The strategies.
const (
	Prove  Strategy = iota // all, if the budget allows
	Sample                 // some dozens, picked by adversaries
	Soak                   // a few, which may be long
	Even                   // a few, with every choice left to chance
)

// Options say what to search, and how.
type Options struct {
	Check     int  // the index of the scenario to run
	Program   bool // it is a main program instead, which has no notion of progress
	Strategy  Strategy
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

// errLearned ends a search that has made its own earlier steps suspect.
var errLearned = errors.New("the facts have grown")

// search is the state that the phases of one exploration share.
type search struct {
	Options
	ctx     context.Context
	machine *vm.Machine
	outcome Outcome
	moves   []vm.Move
	// minor is a failure that gives way to any graver one, so the search goes on after it.
	minor   *Failure
	graphed bool // a graph has been begun, which new facts would make suspect
	brief   bool // a fault is known, so another is worth less effort
}

// Explore searches for a fault. An error is a [*Refusal], the context's, or a bug in the checker.
func Explore(ctx context.Context, image *vm.Image, options Options) (Outcome, error) {
	s := newSearch(ctx, image, options)
	failure, err := s.find()
	if err != nil {
		return Outcome{}, err
	}
	outcome := s.outcome
	if outcome.Failure = failure; failure == nil {
		return outcome, nil
	}
	outcome.Proved, outcome.Costly = false, s.costly(failure)
	if options.Shorten && options.Strategy == Prove {
		if err := s.shorten(failure); err != nil {
			return Outcome{}, err
		}
	}
	if failure.Fault == fault.Race {
		err = s.logic(failure)
	}
	return outcome, err
}

func newSearch(ctx context.Context, image *vm.Image, options Options) *search {
	machine := vm.New(image, vm.Config{Argument: options.Check, Without: options.Without})
	return &search{Options: options, ctx: ctx, machine: machine}
}

// costly also holds for an endless loop without a point, whose few steps are each very long.
func (s *search) costly(failure *Failure) bool {
	const longStep = 10_000
	work := s.machine.Work
	return work > stallWork/4 || failure.Fault == fault.Livelock && work > 4*shortRun && s.outcome.States > 0 && work/s.outcome.States > longStep
}

// logic adds to a race the fault that remains if every racy access is taken to be atomic.
func (s *search) logic(race *Failure) error {
	s.machine.Facts.PastRace, s.brief = true, true
	failure, err := s.find()
	if _, refused := errors.AsType[*Refusal](err); refused {
		return nil
	} else if failure == nil || err != nil {
		return err
	}
	race.Logic = failure.Fault
	_, race.LogicHalt, err = failure.Replay(s.machine.Image, s.machine.Config, nil)
	return err
}

// find searches until it gets through without learning anything.
func (s *search) find() (*Failure, error) {
	for {
		s.minor, s.graphed, s.outcome = nil, false, Outcome{Settles: s.outcome.Settles}
		attempt := s.prove
		if s.Strategy != Prove {
			attempt = s.sample
		}
		failure, err := attempt()
		if errors.Is(err, errLearned) {
			continue
		}
		if failure == nil {
			failure = s.minor
		}
		return failure, err
	}
}

// report returns a failure that ends the search, or keeps one that does not.
func (s *search) report(failure *Failure) *Failure {
	if failure == nil || failure.Fault != fault.Leak && failure.Fault != fault.BusyWait {
		if s.minor != nil && s.minor.Fault == fault.BusyWait && failure != nil && !failure.Fault.Grave() && failure.Fault != fault.Race {
			return s.minor // whatever else a poller does mildly wrong, it is told of the polling first
		}
		return failure
	}
	if s.wants(failure.Fault) {
		s.minor = failure
	}
	return nil
}

// wants reports whether a failure of the given kind would be news.
func (s *search) wants(kind fault.Kind) bool {
	return s.minor == nil || gravity(kind) > gravity(s.minor.Fault)
}

// options appends the moves of a machine's state. A Settle is among them only if nothing else is.
func options(m *vm.Machine, moves []vm.Move) (_ []vm.Move, complete bool) {
	if moves, complete = m.Moves(moves); len(moves) == 0 {
		if settler := m.Settler(); settler != nil {
			moves = append(moves, vm.Move{Goroutine: settler.ID})
		}
	}
	return moves, complete
}

// stuck returns the fault of a state that has no moves, if it is one.
func stuck(m *vm.Machine) fault.Kind {
	switch {
	case !m.Finished():
		return fault.Deadlock
	case len(m.Goroutines()) > 0:
		return fault.Leak
	}
	return ""
}
