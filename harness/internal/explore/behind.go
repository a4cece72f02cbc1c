package explore

import (
	"errors"
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/internal/vm"
	"turnstile/harness/scenario"
)

// A run ends at a race, and a sampled run cannot get past a busy wait, so either may hide a graver fault.
// A solution must not score more for having two faults. The search therefore runs again, and this time
// overlooks the first.

// lookBehind fills in the Logic of a race or a busy wait, and returns the failure to report.
func (s *search) lookBehind(failure *Failure) (*Failure, error) {
	options, facts := s.Options, s.machine.Facts
	defer func() { s.Options, s.machine.Facts = options, facts }()
	s.machine.Facts, s.brief = facts.Clone(), true

	var logic *Failure
	for latest := failure; latest != nil && s.forgive(latest.Fault); {
		var err error
		switch {
		case s.behind != nil:
			latest, s.behind = s.behind, nil
		case s.outcome.Proved: // the search went on past the flaw, and to the end
			latest = nil
		default:
			latest, err = s.find()
		}
		if _, refused := errors.AsType[*Refusal](err); err != nil && !refused && !errors.Is(err, ErrDiverged) {
			return nil, err
		}
		if latest != nil {
			logic = latest
		}
	}
	if logic == nil {
		return failure, nil
	}
	// A close that overlaps a send is better told as the panic that it can cause.
	if logic.Fault == fault.Panic {
		if halt := s.haltOf(failure); halt != nil && halt.Race != nil && halt.Race.Closing {
			return logic, nil
		}
	}
	failure.Logic, failure.LogicHalt = logic.Fault, s.haltOf(logic)
	return failure, nil
}

// forgive makes the search overlook a flaw from now on, and reports false if it cannot.
func (s *search) forgive(kind fault.Kind) bool {
	switch {
	case kind == fault.Race && !s.machine.Facts.PastRace:
		s.machine.Facts.PastRace = true
	case kind == fault.BusyWait && !s.MaySpin:
		s.MaySpin, s.MayLeak = true, true
		if s.Strategy == scenario.Prove { // the graph has gone past the busy wait already, but no adversary has
			s.Strategy = scenario.Sample
		}
	default:
		return false
	}
	return true
}

// haltOf returns how a failure's schedule stops, if its last step is at fault.
func (s *search) haltOf(failure *Failure) *vm.Halt {
	whole := *failure
	whole.Schedule = slices.Concat(s.Prefix, failure.Schedule)
	_, halt, _ := whole.Replay(s.machine.Image, vm.Config{Argument: s.Check}, nil)
	return halt
}
