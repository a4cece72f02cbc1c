package vm

import (
	"slices"

	"turnstile/harness/internal/code"
)

// A test may poll for what a sleeper will do. Real time passes meanwhile, so on the program's virtual
// clock a goroutine that goes round in a circle counts as blocked. In a bubble it does not, as in Go.

// mayPoll is a quick filter: it reports whether g rests at an operation that waiting loops are made of.
func (m *Machine) mayPoll(g *Goroutine) bool {
	if m.bubbleOf(g) != 0 {
		return false
	}
	switch g.at.Op {
	case code.OpRead, code.OpProbe, code.OpPoint, code.OpSync, code.OpGoroutines, code.OpYield:
		return true
	case code.OpSelect:
		return g.at.Imm == 1
	}
	return slices.ContainsFunc(g.frames, func(f Frame) bool { return f.Func.Yields })
}

// onlyPollers reports whether all the runnable goroutines go round in circles, and hold up nobody.
func (m *Machine) onlyPollers() bool {
	if m.watching.ahead == m { // it is itself following a poller, during whose lap no time may pass
		return false
	}
	for _, g := range m.goroutines {
		if !m.Runnable(g) && g.at.Op == code.OpAcquire { // a poller may be about to unlock the mutex
			return false
		}
	}
	return !slices.ContainsFunc(m.goroutines, func(g *Goroutine) bool { return m.Runnable(g) && !m.polls(g) })
}

// polls reports whether a few steps of g's, with no choice among them, lead back to the present state.
func (m *Machine) polls(g *Goroutine) bool {
	const mostSteps = 8
	ahead, id := m.lookAhead(g)
	ahead.watching.ahead = ahead
	ahead.history.reset(false) // a lap may change who is ordered after whom, and still get nowhere
	defer func() { m.Work += ahead.Work }()
	start, _ := ahead.Save()
	startHash, startAt := start.Hash(), g.at
	for range mostSteps {
		poller := ahead.Goroutine(id)
		if poller == nil || !ahead.Runnable(poller) {
			return false
		}
		move := ahead.Pick(poller, 0)
		if move != ahead.Pick(poller, 1) || ahead.Step(move) != nil {
			return false
		}
		m.Effects |= ahead.Effects & Learned
		if poller = ahead.Goroutine(id); poller == nil || poller.at != startAt {
			continue
		}
		if state, _ := ahead.Save(); state.Hash() == startHash {
			return true
		}
	}
	return false
}
