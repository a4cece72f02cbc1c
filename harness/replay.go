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
	if token.Exercise != s.exercise || token.Check >= len(s.checks) || token.Once && s.exercise != "" {
		return Replayed{}, ErrNoSuchCheck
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

// Search runs one check in the way that a token says, and puts that way in the token of its failure.
// Under Once, it passes on what the program prints.
func (s *Subject) Search(ctx context.Context, how Token, stdout, stderr io.Writer) (result Result, err error) {
	if how.Once {
		result, err = s.Once(ctx, stdout, stderr)
	} else {
		var results []Result
		if results, err = s.Run(ctx, Options{MaxStates: how.MaxStates, Checks: []int{how.Check}}); err == nil {
			result = results[how.Check]
		}
	}
	if err != nil || result.Trace == nil {
		return result, err
	}
	token, err := ParseToken(result.Trace.Token)
	token.Once, token.MaxStates = how.Once, how.MaxStates
	result.Trace.Token = token.String()
	return result, err
}
