package vm

import (
	"slices"

	"turnstile/harness/internal/code"
)

// Move says which goroutine takes the next step, and how: which case of a select it takes, which
// random number it draws, or in which order it ranges over a map.
type Move struct {
	Goroutine int
	Choice    int
}

// maxChoices is the largest number of outcomes of which all are tried.
const maxChoices = 16

// Runnable reports whether g can take a step. One that is Settling is not counted as such.
func (m *Machine) Runnable(g *Goroutine) bool {
	if g.guarded {
		return m.passesGuard(g)
	}
	return m.unblocked(g)
}

// unblocked is Runnable for a goroutine that is not guarded: it is awake, and the lock that it wants is free.
// For one that wants no lock it reads the zero at the start of memory, which saves a branch.
func (m *Machine) unblocked(g *Goroutine) bool { return code.Bool(g.Asleep)|m.mem[g.lock] == 0 }

// passesGuard is Runnable for a goroutine that waits for a timer or for the others to settle.
func (m *Machine) passesGuard(g *Goroutine) bool {
	switch g.at.Op {
	case code.OpSleepTimed:
		return m.wakesByItself(g)
	case code.OpSelect:
		return !g.Asleep || len(m.arms(g, g.at, g.top)) > 0
	}
	return false
}

// AppendRunnable appends to list the goroutines of among that are Runnable. It also returns the first
// that is Settling, or nil.
func (m *Machine) AppendRunnable(list, among []*Goroutine) (_ []*Goroutine, settler *Goroutine) {
	for _, g := range among {
		switch {
		case !g.guarded:
			if m.unblocked(g) {
				list = append(list, g)
			}
		case m.passesGuard(g):
			list = append(list, g)
		case settler == nil && g.Settling():
			settler = g
		}
	}
	m.Work += (len(among) + len(list)) / goroutinesPerTick
	return list, settler
}

// Settling reports whether g waits for all the others to settle. The search decides when they have,
// and then makes its move.
func (g *Goroutine) Settling() bool { return g.at.Op == code.OpSettle }

// Settler returns a goroutine that is Settling, or nil.
func (m *Machine) Settler() *Goroutine {
	if i := slices.IndexFunc(m.goroutines, (*Goroutine).Settling); i >= 0 {
		return m.goroutines[i]
	}
	return nil
}

// Moves appends the moves of all runnable goroutines, and reports whether that is all of them rather
// than a sample.
func (m *Machine) Moves(moves []Move) (_ []Move, complete bool) {
	complete = true
	for _, g := range m.goroutines {
		if !m.Runnable(g) {
			continue
		}
		if g.at.Op == code.OpSelect {
			for _, arm := range m.arms(g, g.at, g.top) {
				moves = append(moves, Move{g.ID, arm})
			}
			continue
		}
		n := m.outcomes(g)
		if n > maxChoices {
			moves, complete = append(moves, Move{g.ID, 0}, Move{g.ID, 1}, Move{g.ID, n / 2}, Move{g.ID, n - 1}), false
			continue
		}
		for choice := range n {
			moves = append(moves, Move{g.ID, choice})
		}
	}
	return moves, complete
}

// Offers is what can happen in a state. Its IDs are those of a machine that has just loaded the state.
type Offers struct {
	Moves      []Move // as from [Machine.Moves]
	Complete   bool
	Goroutines int
	Required   int // the ID of a goroutine that must return, or -1
	Settler    int // the ID of one that is Settling, or -1
}

// Offers describes the state that the machine has just loaded. It appends the moves to the given list.
func (m *Machine) Offers(moves []Move) Offers {
	moves, complete := m.Moves(moves)
	return Offers{
		Moves: moves, Complete: complete, Goroutines: len(m.goroutines),
		Required: slices.IndexFunc(m.goroutines, func(g *Goroutine) bool { return g.Required }),
		Settler:  slices.IndexFunc(m.goroutines, (*Goroutine).Settling),
	}
}

// Pick returns the move of a runnable or settling goroutine that a random number selects.
func (m *Machine) Pick(g *Goroutine, random uint64) Move {
	if g.at.Op == code.OpSelect {
		arms := m.arms(g, g.at, g.top)
		return Move{g.ID, arms[random%uint64(len(arms))]}
	}
	return Move{g.ID, int(random % uint64(m.outcomes(g)))}
}

// Prompt reports whether a runnable goroutine has anything to do but let time pass.
func (m *Machine) Prompt(g *Goroutine) bool {
	if g.at.Op != code.OpSelect {
		return g.at.Op != code.OpSleepTimed && g.at.Op != code.OpDelay
	}
	return !g.timed || len(m.promptArms(g)) > 0
}

// promptArms lists what g may do at its select, other than let a timer fire.
func (m *Machine) promptArms(g *Goroutine) []int {
	return slices.DeleteFunc(m.arms(g, g.at, g.top), func(arm int) bool {
		return arm < len(g.at.Cases) && m.armed(g.top[g.at.Cases[arm].Chan])
	})
}

// PickPatiently is Pick, but lets no timer fire if g has anything else to do.
func (m *Machine) PickPatiently(g *Goroutine, random uint64) Move {
	if g.at.Op == code.OpSelect {
		if arms := m.promptArms(g); len(arms) > 0 {
			return Move{g.ID, arms[random%uint64(len(arms))]}
		}
	}
	return m.Pick(g, random)
}

// Yielding reports whether g rests at a Gosched or a Sleep.
func (g *Goroutine) Yielding() bool { return g.at.Op == code.OpYield || g.at.Op == code.OpDelay }

// Allows reports whether a move, which may come from anywhere, can be made now.
func (m *Machine) Allows(move Move) bool {
	g := m.Goroutine(move.Goroutine)
	switch {
	case g == nil || !m.Runnable(g) && !g.Settling():
		return false
	case g.at.Op == code.OpSelect:
		return slices.Contains(m.arms(g, g.at, g.top), move.Choice)
	}
	return 0 <= move.Choice && move.Choice < m.outcomes(g)
}

// outcomes returns how many moves a runnable goroutine has, unless it rests at a select.
func (m *Machine) outcomes(g *Goroutine) int {
	switch g.at.Op {
	case code.OpChoose:
		return max(1, int(g.top[g.at.A]))
	case code.OpRangeMap:
		return m.rangeOutcomes(g)
	}
	return 1
}
