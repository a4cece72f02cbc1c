package harness

import (
	"context"
	"errors"

	"turnstile/harness/internal/explore"
	"turnstile/harness/internal/game"
	"turnstile/harness/internal/vm"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// The types with which a person schedules a check by hand.
type (
	// Game is one check or program to be scheduled. It keeps no current state.
	Game = game.Game
	// Move is one step of one goroutine. A schedule is a list of them.
	Move = vm.Move
	// Position is how things stand after a schedule, and who can move.
	Position = game.Position
	// Way says whether a fault can still be reached from a position, and how.
	Way = game.Way
)

// ErrNoSuchSchedule says that a schedule is too long to play, or holds a move that cannot be made.
var ErrNoSuchSchedule = game.ErrNoSuchSchedule

// ErrNoFailure says that the check which a token names passes now.
var ErrNoFailure = errors.New("the check that the token names passes now")

// Play returns the game of one check.
func (s *Subject) Play(check int) *Game { return game.New(s.rules(check)) }

// Walk repeats the search that a token names, and returns a game that knows the way to its failure.
func (s *Subject) Walk(ctx context.Context, token Token) (*Game, error) {
	token, err := s.renumber(ctx, token)
	if err != nil {
		return nil, err
	}
	s, err = s.With(token.Setup())
	if err != nil {
		return nil, err
	}
	failure, schedules, err := s.find(ctx, token)
	switch {
	case err != nil:
		return nil, s.rejecting(err)
	case failure == nil:
		return nil, ErrNoFailure
	case len(failure.Schedule) > game.MaxMoves:
		return nil, errors.New("the token's schedule is too long to play: grade replay shows its ends")
	}
	rules := s.rules(token.Check)
	rules.Known, _ = s.simplest(token.Check, failure, schedules)
	return game.New(rules), nil
}

// renumber returns the token of the failure that [Subject.Replay] shows for an exercise's token, which
// another kit may have made. A program or a test has only one check.
func (s *Subject) renumber(ctx context.Context, token Token) (Token, error) {
	if s.exercise == "" {
		if !s.matches(token) || token.Check != 0 {
			return Token{}, ErrNoSuchCheck
		}
		return token, nil
	}
	replayed, err := s.Replay(ctx, token)
	if err != nil {
		return Token{}, err
	}
	if replayed.Trace == nil {
		return Token{}, ErrNoFailure
	}
	return ParseToken(replayed.Trace.Token)
}

// find returns the failure that a token's search finds, and how many schedules adversaries tried.
func (s *Subject) find(ctx context.Context, token Token) (*explore.Failure, int, error) {
	if token.Once {
		failure, _, err := explore.RunOnce(ctx, s.image, s.searchOptions(0), func(int, string) {})
		return failure, 1, err
	}
	options := s.searchOptions(token.Check)
	options.MaxStates, options.Shorten = token.MaxStates, true
	outcome, err := explore.Explore(ctx, s.image, options)
	return outcome.Failure, outcome.Schedules, err
}

// rules gathers what a game needs to know about a check.
func (s *Subject) rules(index int) game.Rules {
	check := s.checks[index]
	return game.Rules{
		Title: check.Name(), Source: s.source, Runner: s.runner(index), Search: s.searchOptions(index),
		Tell: func(failure *explore.Failure, halt *vm.Halt) trace.Failure {
			told := trace.Failure{
				Check: check.Name(), Promise: brokenPromise(check, failure.Fault, halt), Hidden: check.Hidden,
				Fault: failure.Fault, Logic: failure.Logic,
			}
			if halt != nil {
				told.Message = plain.Line(halt.Message, longestCause)
			}
			return told
		},
	}
}
