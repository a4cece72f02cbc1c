package game

import (
	"fmt"
	"slices"

	"turnstile/harness/internal/code"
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
		case actor.At.Line == 0: // it is in the scenario, whose words are the label
		case op == code.OpSelect && move.Choice < len(actor.Cases):
			label = statement(t, actor.Cases[move.Choice])
		case len(moves) > 1:
			label = fmt.Sprintf("%s (outcome %d)", statement(t, actor.At), move.Choice)
		default:
			label = statement(t, actor.At)
		}
		next.doBookkeeping()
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
	case goroutine.Asleep && !record.InStudentsCode(goroutine):
		return "stays put until the others are at rest"
	}
	return "goes on"
}

// doBookkeeping makes moves for as long as there is one in which a person has nothing to choose.
func (r *run) doBookkeeping() {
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

// isBookkeeping reports whether a move is the scenario's own business, as starting a goroutine or making
// the solution is. A scenario's Step and Choose are not: they decide when a call begins and which it is, so
// the person makes them.
func (r *run) isBookkeeping(move vm.Move) bool {
	goroutine := r.Goroutine(move.Goroutine)
	if op, _ := goroutine.Next(); r.game.rules.Search.Program || op == code.OpStep || op == code.OpChoose {
		return false
	}
	return !record.InStudentsCode(goroutine) || !r.begun && move.Goroutine == 0 && record.IsSettingUp(goroutine)
}

// settle returns the turn of a scenario that waits for the others to come to rest, or nil if they have not.
// Where spinning counts as rest, the spinners are moved in turn, and are at rest if that brings them back
// to an earlier state without progress.
func (g *Game) settle(now *run) []Turn {
	const rounds = 64 // of one move each, after which spinners that have not come round are not at rest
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
			r.doBookkeeping()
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
