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
		return g.at.Imm == code.WithDefault
	}
	return slices.ContainsFunc(g.frames, func(f Frame) bool { return f.Func.Yields })
}

// onlyPollers reports whether all the runnable goroutines go round in circles, and hold up nobody.
func (m *Machine) onlyPollers() bool {
	if m.ahead.machine == m { // it is itself following a poller, during whose lap no time may pass
		return false
	}
	for _, g := range m.goroutines {
		if !m.Runnable(g) && g.at.Op == code.OpAcquire { // a poller may be about to unlock the mutex
			return false
		}
	}
	return !slices.ContainsFunc(m.goroutines, func(g *Goroutine) bool { return m.Runnable(g) && !m.polls(g) })
}

// polls reports whether g is going round in a circle.
func (m *Machine) polls(g *Goroutine) (polls bool) {
	m.tryOut(func(ahead *Machine) {
		ahead.ahead.machine = ahead // which tells onlyPollers that this machine follows a poller
		ahead.history.reset(false)  // a lap may change who is ordered after whom, and still get nowhere
		polls = ahead.lapsUnchanged(g.position, &m.Effects)
	})
	return polls
}

// lapsUnchanged reports whether a few steps of one goroutine, with no choice among them, lead back to
// the present state. The steps share their Facts with the search, so it adds Learned to effects.
func (m *Machine) lapsUnchanged(id int, effects *Effects) bool {
	const mostSteps = 8
	start, _ := m.Save()
	startHash, startAt := start.Hash(), m.Goroutine(id).at
	for range mostSteps {
		poller := m.Goroutine(id)
		if poller == nil || !m.Runnable(poller) {
			return false
		}
		move := m.Pick(poller, 0)
		if move != m.Pick(poller, 1) {
			return false
		}
		halt := m.Step(move)
		*effects |= m.Effects & Learned
		if halt != nil {
			return false
		}
		poller = m.Goroutine(id)
		if poller == nil || poller.at != startAt {
			continue
		}
		if state, _ := m.Save(); state.Hash() == startHash {
			return true
		}
	}
	return false
}
