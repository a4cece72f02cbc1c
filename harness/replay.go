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
// the check does not show its schedule, Replay looks among all the checks: for that schedule, and then
// for any failure.
func (s *Subject) Replay(ctx context.Context, token Token) (Replayed, error) {
	sameSource, known := token.source == s.digest(), token.Check < len(s.checks)
	mayBeRenumbered := sameSource && s.exercise != "" && (known || !token.Hidden || s.hasHidden())
	if token.Exercise != s.exercise || token.Test != s.test || token.Once && s.exercise != "" || !known && !mayBeRenumbered {
		return Replayed{}, ErrNoSuchCheck
	}
	s, err := s.With(token.Setup())
	if err != nil {
		return Replayed{}, err
	}
	var results []Result
	if known {
		named, err := s.Search(ctx, token, io.Discard, io.Discard)
		if err != nil {
			return Replayed{}, err
		}
		results = append(results, named)
	}
	if mayBeRenumbered && !slices.ContainsFunc(results, token.standsFor) {
		all, err := s.Run(ctx, Options{MaxStates: token.MaxStates})
		if err != nil {
			return Replayed{}, err
		}
		results = append(results, all...)
	}
	best := slices.IndexFunc(results, token.standsFor)
	if best < 0 {
		best = max(0, slices.IndexFunc(results, func(r Result) bool { return r.Verdict == Failed }))
	}
	return Replayed{Result: results[best], SameSource: sameSource, SameSchedule: token.standsFor(results[best])}, nil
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
