package harness

import (
	"context"
	"errors"
	"io"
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
func (s *Subject) Replay(ctx context.Context, token Token) (Replayed, error) {
	if token.Exercise != s.exercise || token.Test != s.test || token.Check >= len(s.checks) || token.Once && s.exercise != "" {
		return Replayed{}, ErrNoSuchCheck
	}
	s, err := s.With(token.Setup())
	if err != nil {
		return Replayed{}, err
	}
	result, err := s.Search(ctx, token, io.Discard, io.Discard)
	if err != nil {
		return Replayed{}, err
	}
	replayed := Replayed{Result: result, SameSource: token.source == s.digest()}
	if result.Trace != nil {
		found, err := ParseToken(result.Trace.Token)
		replayed.SameSchedule = err == nil && found.schedule == token.schedule
	}
	return replayed, nil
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
