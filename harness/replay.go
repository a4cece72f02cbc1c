package harness

import (
	"context"
	"errors"
	"io"
	"slices"
)

// Replayed is what the check that a token names finds now.
type Replayed struct {
	Result
	SameSource   bool // the student's code is what the token was made from
	SameSchedule bool // the check fails by the very schedule that the token stands for
}

// ErrNoSuchCheck says that a token names a check that the kit lacks, as a handout lacks the hidden ones.
var ErrNoSuchCheck = errors.New("the token names a check that this copy of the kit does not have")

// Replay repeats the search that a token names.
//
// Another kit may have numbered an exercise's checks otherwise. So if the source is the token's, and
// the check does not show its schedule, Replay looks among the other checks: for that schedule, and then
// for any failure.
func (s *Subject) Replay(ctx context.Context, token Token) (Replayed, error) {
	sameSource, known := token.source == s.digest(), token.Check < len(s.checks)
	lacksHidden := !known && token.Hidden && !s.hasHidden() // the check is missing, and has not just moved
	mayBeRenumbered := sameSource && s.exercise != "" && !lacksHidden
	if !s.matches(token) || !known && !mayBeRenumbered {
		return Replayed{}, ErrNoSuchCheck
	}
	s, err := s.With(token.Setup())
	if err != nil {
		return Replayed{}, err
	}
	var results []Result // that of the named check comes first, so it is preferred
	if known {
		named, err := s.Search(ctx, token, io.Discard, io.Discard)
		if err != nil {
			return Replayed{}, err
		}
		results = append(results, named)
	}
	if mayBeRenumbered && !slices.ContainsFunc(results, token.standsFor) {
		others, err := s.Run(ctx, Options{MaxStates: token.MaxStates, Checks: s.checksExcept(token.Check)})
		// As within Run, a fault says more than a limit that another check passes.
		_, rejected := errors.AsType[*Rejection](err)
		if err != nil && (!rejected || !slices.ContainsFunc(results, hasFailed)) {
			return Replayed{}, err
		}
		results = append(results, others...)
	}
	best := slices.IndexFunc(results, token.standsFor)
	if best < 0 {
		best = max(0, slices.IndexFunc(results, hasFailed))
	}
	return Replayed{Result: results[best], SameSource: sameSource, SameSchedule: token.standsFor(results[best])}, nil
}

func hasFailed(r Result) bool { return r.Verdict == Failed }

// matches reports whether a token can have been made from this exercise or test, or from a main program
// if s is one. An exercise is never run under just one schedule.
func (s *Subject) matches(token Token) bool {
	return token.Exercise == s.exercise && token.Test == s.test && (!token.Once || s.exercise == "")
}

// checksExcept returns the indices of all other checks. It is never nil, which [Options] would take for all.
func (s *Subject) checksExcept(check int) []int {
	others := []int{}
	for i := range s.checks {
		if i != check {
			others = append(others, i)
		}
	}
	return others
}

func (s *Subject) hasHidden() bool {
	return slices.ContainsFunc(s.checks, func(c Check) bool { return c.Hidden })
}

// standsFor reports whether a result is a failure by the token's very schedule.
func (t Token) standsFor(r Result) bool {
	if r.Trace == nil {
		return false
	}
	found, err := ParseToken(r.Trace.Token)
	return err == nil && found.schedule == t.schedule
}

// Search runs the check that a token names, once or within the token's budget. Under Once, it passes
// on what the program prints.
func (s *Subject) Search(ctx context.Context, how Token, stdout, stderr io.Writer) (Result, error) {
	if how.Once {
		return s.Once(ctx, stdout, stderr)
	}
	results, err := s.Run(ctx, Options{MaxStates: how.MaxStates, Checks: []int{how.Check}})
	if err != nil {
		return Result{}, err
	}
	return results[how.Check], nil
}

// amendToken changes the token of a failure, if there is one.
func (r *Result) amendToken(change func(*Token)) {
	if r.Trace == nil {
		return
	}
	if token, err := ParseToken(r.Trace.Token); err == nil {
		change(&token)
		r.Trace.Token = token.String()
	}
}
