package game

import (
	"context"
	"errors"
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/internal/explore"
	"turnstile/harness/internal/vm"
)

// Way says whether a fault can still be reached from a position, and how.
type Way struct {
	Fault  fault.Kind  `json:"fault,omitempty"`  // empty if none was found
	Proved bool        `json:"proved,omitempty"` // there is none: every schedule from here was covered
	Turns  [][]vm.Move `json:"turns"`            // that lead to it
}

// Way searches the schedules that begin with the given one.
func (g *Game) Way(ctx context.Context, schedule []vm.Move) (Way, error) {
	now, err := g.replay(schedule)
	if err != nil {
		return Way{}, err
	}
	if failure := g.failureOf(now); failure.Fault != "" {
		return Way{Fault: failure.Fault}, nil
	}
	for _, known := range []*explore.Failure{g.rules.Known, g.found.Load()} {
		if known != nil && len(known.Schedule) > len(schedule) && slices.Equal(known.Schedule[:len(schedule)], schedule) {
			return now.wayTo(known), nil
		}
	}
	options := g.rules.Search
	options.Prefix, options.Facts, options.Without, options.Shorten = schedule, g.facts.Clone(), g.without, true
	outcome, err := explore.Explore(ctx, g.rules.Runner.Image, options)
	switch {
	case errors.Is(err, explore.ErrDiverged): // the search has learned that it needs finer steps than were played
		return Way{}, nil
	case err != nil || outcome.Failure == nil:
		return Way{Proved: outcome.Proved}, err
	}
	g.found.Store(outcome.Failure)
	return now.wayTo(outcome.Failure), nil
}

// wayTo cuts the rest of a failing schedule into turns. If that cannot be played, it has none.
func (r *run) wayTo(failure *explore.Failure) Way {
	way := Way{Fault: failure.Fault}
	if len(failure.Schedule) > MaxMoves {
		return way
	}
	chosen := false // the last turn has a move that a person would choose
	for _, move := range failure.Schedule[min(len(r.schedule), len(failure.Schedule)):] {
		if r.halt != nil || !r.Allows(move) {
			return Way{Fault: failure.Fault}
		}
		bookkeeping := r.isBookkeeping(move)
		if len(way.Turns) == 0 || chosen && !bookkeeping {
			way.Turns = append(way.Turns, nil)
			chosen = false
		}
		last := len(way.Turns) - 1
		way.Turns[last] = append(way.Turns[last], move)
		chosen = chosen || !bookkeeping
		r.step(move)
	}
	return way
}
