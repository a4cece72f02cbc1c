package game

import (
	"fmt"
	"slices"

	"turnstile/harness/internal/code"
	"turnstile/harness/internal/load"
	"turnstile/harness/internal/record"
	"turnstile/harness/internal/vm"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// turns lists what a goroutine can do after a run. Each is tried out, to see what to call it.
func (g *Game) turns(now *run, actor record.Actor, t *trace.Trace) []Turn {
	goroutine := now.Goroutine(actor.ID)
	if goroutine == nil {
		return nil
	}
	if goroutine.Settling() {
		return g.settle(now)
	}
	moves := slices.DeleteFunc(now.moves(), func(move vm.Move) bool { return move.Goroutine != actor.ID })
	var turns []Turn
	for _, move := range moves {
		next, err := g.replay(now.schedule)
		if err != nil {
			return nil
		}
		label := next.stepAndTell(move)
		switch op, _ := goroutine.Next(); {
		case actor.At.Line == 0:
		case op == code.OpSelect && move.Choice < len(actor.Cases):
			label = statement(t, actor.Cases[move.Choice])
		case len(moves) > 1:
			label = fmt.Sprintf("%s (outcome %d)", statement(t, actor.At), move.Choice)
		default:
			label = statement(t, actor.At)
		}
		next.keepBooks()
		turns = append(turns, Turn{label, next.schedule[len(now.schedule):]})
	}
	return turns
}

func statement(t *trace.Trace, at trace.Place) string {
	return trace.Statement(t.Files[at.File].Lines[at.Line])
}

// stepAndTell makes a move, and says in the scenario's words what its goroutine does.
func (r *run) stepAndTell(move vm.Move) string {
	var said string
	r.Observer = func(e vm.Event) {
		if e.Kind == vm.Noted && e.Goroutine.ID == move.Goroutine && said == "" {
			said = plain.Line(e.Text, trace.MaxValue)
		}
	}
	r.step(move)
	r.Observer = nil
	switch goroutine := r.Goroutine(move.Goroutine); {
	case said != "":
		return said
	case goroutine == nil:
		return "ends"
	case goroutine.Asleep && !inStudentsCode(goroutine):
		return "stays put until the others are at rest"
	}
	return "goes on"
}

// keepBooks makes the moves in which a person has nothing to choose.
func (r *run) keepBooks() {
	for r.halt == nil && len(r.schedule) < MaxMoves {
		moves := r.moves()
		if settler := r.Settler(); settler != nil && len(moves) == 0 {
			r.step(vm.Move{Goroutine: settler.ID})
		} else if i := slices.IndexFunc(moves, r.isBookkeeping); i >= 0 {
			r.step(moves[i])
		} else {
			return
		}
	}
}

// isBookkeeping reports whether a move is the scenario's own business, as starting a goroutine or
// making the solution is. Time passes only at a scenario's steps and choices, so those are not.
func (r *run) isBookkeeping(move vm.Move) bool {
	goroutine := r.Goroutine(move.Goroutine)
	if op, _ := goroutine.Next(); r.game.rules.Search.Program || op == code.OpStep || op == code.OpChoose {
		return false
	}
	return !inStudentsCode(goroutine) || !r.begun && move.Goroutine == 0 && record.IsSettingUp(goroutine)
}

// inStudentsCode reports whether a goroutine runs on behalf of the student's code, and not a scenario's.
func inStudentsCode(g *vm.Goroutine) bool {
	for _, frame := range slices.Backward(g.Frames()) {
		if role := frame.Func.Role; role == load.Student || role == load.Scenario {
			return role == load.Student
		}
	}
	return false
}

// settle returns the turn of a scenario that waits for the others to come to rest, if they have. Where
// spinning counts as rest, they take turns until that brings them round to the same state.
func (g *Game) settle(now *run) []Turn {
	const rounds = 64
	r, err := g.replay(now.schedule)
	if err != nil {
		return nil
	}
	seen := map[vm.Hash]bool{}
	for range rounds {
		state, _ := r.Save()
		hash, moves := state.Hash(), r.moves()
		if len(moves) == 0 || seen[hash] {
			r.step(vm.Move{Goroutine: r.Settler().ID})
			r.keepBooks()
			return []Turn{{"looks at who is waiting", r.schedule[len(now.schedule):]}}
		}
		if !g.rules.Runner.MaySpin {
			return nil
		}
		seen[hash] = true
		for _, move := range moves {
			if !r.Allows(move) {
				continue
			}
			r.step(move)
			if r.halt != nil || r.Effects&vm.Progress != 0 {
				return nil
			}
		}
	}
	return nil
}
