package explore

import (
	"errors"
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/internal/vm"
	"turnstile/harness/scenario"
)

// A solution must not score more for having two faults, so a lesser fault must not hide a graver one.
// There are two ways in which it could.
//
// The search can go on past a leak or a busy wait. So report keeps such a failure as the search's minor
// one, which is the outcome only if nothing graver is found.
//
// But a run ends at a race, and a sampled run cannot get past a busy wait. So once either is the outcome,
// lookBehind searches again and overlooks it. What that finds becomes the Logic of the first failure. If
// the first search has already met a fault behind its busy wait, report has kept that too, and it is used.

// report returns a failure that ends the search, or keeps one that does not.
func (s *search) report(failure *Failure) *Failure {
	switch {
	case failure == nil:
		return nil
	case failure.Fault == fault.Leak && s.MayLeak:
		// The search looks for no leak, so the program has reported this one itself, as goleak does.
		return failure
	case failure.Fault == fault.Leak || failure.Fault == fault.BusyWait:
		if s.wants(failure.Fault) {
			s.minor = failure
		}
		return nil
	case s.minor != nil && s.minor.Fault == fault.BusyWait && !failure.Fault.Grave() && failure.Fault != fault.Race:
		s.behind = failure // a busy wait is reported before any other flaw but a race
		return s.minor
	}
	return failure
}

// wants reports whether the given kind counts as a fault here, and is graver than any found so far.
func (s *search) wants(kind fault.Kind) bool {
	if kind == fault.Leak && s.MayLeak || s.Endless && kind != fault.Deadlock {
		return false
	}
	return s.minor == nil || gravity(kind) > gravity(s.minor.Fault)
}

// gravity orders the faults that a search can meet and yet go on.
func gravity(kind fault.Kind) int {
	return slices.Index([]fault.Kind{fault.Leak, fault.BusyWait, fault.Starvation, fault.Livelock, fault.Deadlock}, kind)
}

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
