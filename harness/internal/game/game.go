// Package game lets a person be the scheduler.
//
// A [Game] has no current state. Whoever plays keeps the schedule so far, and asks for the [Position]
// after it, which is found by running that schedule from the start. To undo a step is to ask again with
// a shorter one.
//
// A position lists the turns that a person can take (turns.go), and [Game.Way] searches for those that
// lead on to a fault (way.go).
package game

import (
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"turnstile/harness/fault"
	"turnstile/harness/internal/explore"
	"turnstile/harness/internal/load"
	"turnstile/harness/internal/perturb"
	"turnstile/harness/internal/record"
	"turnstile/harness/internal/vm"
	"turnstile/harness/trace"
)

// MaxMoves is the length of the longest schedule that can be played.
const MaxMoves = 20_000

// ErrNoSuchSchedule says that a schedule is too long, or holds a move that cannot be made.
var ErrNoSuchSchedule = errors.New("the program has no such schedule")

// Rules say what is played.
type Rules struct {
	Title  string
	Source *load.Program
	Runner perturb.Runner  // has the compiled program, and how to run it
	Search explore.Options // as the check is searched, for finding a way to a fault
	// Tell puts a failure into words, without its trace. The halt is nil unless one step was at fault.
	Tell func(*explore.Failure, *vm.Halt) trace.Failure
	// Known, if set, is a failure to walk through. The game then takes steps of the same size.
	Known *explore.Failure
}

// Game is one check, or one program, to be scheduled by hand. It is safe for concurrent use.
type Game struct {
	rules Rules
	// These decide where a step ends, so they are the same for every run of the game.
	facts   *vm.Facts
	without vm.Reduction
	// found is the last failure that Way has found. No single position shows that steps can repeat for
	// ever, so such a fault is recognised only when exactly this schedule is played.
	found atomic.Pointer[explore.Failure]
}

// New returns a game. Unless it has a known failure, every operation that synchronises is a step of its
// own, and no run can teach the machine anything that would change where a step ends.
func New(rules Rules) *Game {
	if known := rules.Known; known != nil {
		return &Game{rules: rules, facts: known.Facts, without: known.Without}
	}
	g := &Game{rules: rules, without: vm.Merging | vm.Immutability}
	g.facts = vm.NewFacts(rules.Runner.Image, g.without)
	g.facts.Probed = true // so that a TryLock, which would set this, has nothing to teach
	return g
}

// Title names the check or the program.
func (g *Game) Title() string { return g.rules.Title }

// IsWalk reports whether the game is there to walk through a known failure.
func (g *Game) IsWalk() bool { return g.rules.Known != nil }

// Position is how things stand after a schedule.
type Position struct {
	Trace     *trace.Trace   `json:"trace"` // the steps so far
	Players   []Player       `json:"players"`
	Variables []trace.Value  `json:"variables"`
	Failure   *trace.Failure `json:"-"`    // the promise that has broken, if one has
	Over      bool           `json:"over"` // nobody can move
}

// Player is a goroutine, with what it can do next.
type Player struct {
	Goroutine int         `json:"goroutine"` // its index in the trace
	At        trace.Place `json:"at,omitzero"`
	Waiting   string      `json:"waiting,omitempty"` // why it cannot go on, if it is in the student's code
	Ended     bool        `json:"ended,omitempty"`
	Turns     []Turn      `json:"turns,omitempty"`
}

// Turn is one thing that a person can have a goroutine do: one button of the page.
type Turn struct {
	Label string    `json:"label"`
	Moves []vm.Move `json:"moves"` // the chosen one, and then any that offer a person no choice
}

// Opening returns the moves with which a scenario makes the solution and starts its goroutines.
// Every schedule begins with them.
func (g *Game) Opening() ([]vm.Move, error) {
	if g.IsWalk() { // the known schedule may make those moves in another order
		return []vm.Move{}, nil
	}
	r, err := g.replay(nil)
	if err != nil {
		return nil, err
	}
	r.doBookkeeping()
	return append([]vm.Move{}, r.schedule...), nil
}

// At returns the position after a schedule.
func (g *Game) At(schedule []vm.Move) (Position, error) {
	r, err := g.replay(schedule)
	if err != nil {
		return Position{}, err
	}
	failure := g.failureOf(r)
	view, err := record.ViewAfter(record.Run{Runner: g.rules.Runner, Source: g.rules.Source, Failure: failure})
	if err != nil {
		return Position{}, err
	}
	p := Position{Trace: view.Trace, Variables: view.Variables, Over: true}
	if failure.Fault != "" {
		p.Failure = new(g.rules.Tell(failure, r.halt))
		p.Failure.Trace = view.Trace
		if view.Sentence != "" {
			p.Failure.Message = view.Sentence
		}
	}
	for _, actor := range view.Actors {
		player := Player{Goroutine: actor.Goroutine, At: actor.At, Waiting: actor.Waiting, Ended: actor.Ended}
		if p.Failure == nil {
			player.Turns = g.turns(r, actor, view.Trace)
		}
		p.Over = p.Over && player.Turns == nil
		// A scenario's own goroutine is shown only while it has a choice, or is in the student's code.
		isScenario := actor.ID == 0 && !g.rules.Search.Program
		if !isScenario || player.Turns != nil || actor.At.Line != 0 {
			p.Players = append(p.Players, player)
		}
	}
	return p, nil
}

// failureOf returns a run as a failure, whose Fault is empty if nothing is wrong so far.
func (g *Game) failureOf(r *run) *explore.Failure {
	for _, known := range []*explore.Failure{g.rules.Known, g.found.Load()} {
		if known != nil && slices.Equal(known.Schedule, r.schedule) {
			return known
		}
	}
	failure := &explore.Failure{Schedule: r.schedule, Facts: g.facts, Without: g.without}
	switch search := g.rules.Search; {
	case r.halt != nil:
		failure.Fault = r.halt.Fault
	case len(r.moves()) > 0 || r.Settler() != nil: // the run goes on
	case !r.Finished():
		failure.Fault = fault.Deadlock
	case len(r.Goroutines()) > 0 && !search.Endless && !search.MayLeak:
		failure.Fault = fault.Leak
	}
	return failure
}

// run is a machine part of the way through a schedule.
type run struct {
	*vm.Machine
	game     *Game
	schedule []vm.Move
	halt     *vm.Halt
	begun    bool // some step has made progress, so the opening is over
}

// replay runs a schedule on a new machine. The schedule comes from a browser, so each move is checked.
func (g *Game) replay(schedule []vm.Move) (*run, error) {
	if len(schedule) > MaxMoves {
		return nil, fmt.Errorf("%w: at most %d moves can be played", ErrNoSuchSchedule, MaxMoves)
	}
	config := g.rules.Runner.Config
	config.Facts, config.Without = g.facts.Clone(), g.without
	m := vm.New(g.rules.Runner.Image, config)
	r := &run{Machine: m, game: g, halt: m.Start()}
	for _, move := range schedule {
		if r.halt != nil || !r.Allows(move) {
			return nil, ErrNoSuchSchedule
		}
		r.step(move)
	}
	return r, explore.Trouble(r.halt)
}

func (r *run) step(move vm.Move) {
	r.schedule = append(r.schedule, move)
	r.halt = r.Step(move)
	r.begun = r.begun || r.Effects&vm.Progress != 0
}

func (r *run) moves() []vm.Move {
	moves, _ := r.Moves(nil)
	return moves
}
