package vm

import (
	"slices"

	"turnstile/harness/internal/code"
)

// Two bits of a label say what decides whether its move is made.
const (
	// ByChance marks the outcome of a random draw, and the case that a select picks among ready ones.
	// A scheduler can choose when a goroutine moves, but not among its moves that have this bit.
	ByChance = 1 << 16
	// ByTimer marks the firing of a timer that may take any time.
	ByTimer = 1 << 17
)

// Label identifies what a move does, whichever goroutine makes it. Fairness is owed to labels.
func (m *Machine) Label(move Move) uint32 {
	const depth = 8 // the innermost frames that count
	g := m.Goroutine(move.Goroutine)
	var kind uint32
	switch op := g.at.Op; {
	case op == code.OpChoose && g.at.Imm == code.ByClient: // a client may decide the same way for ever
		move.Choice = 0
	case m.Arming(move) != 0:
		kind = ByTimer
	case op == code.OpChoose, op == code.OpRangeMap, op == code.OpSelect && move.Choice < len(g.at.Cases):
		kind = ByChance
	}
	label := mix(0, Word(move.Choice))
	for _, f := range g.frames[max(0, len(g.frames)-depth):] {
		label = mix(label, Word(f.Func.ID)<<32|Word(f.PC))
	}
	return uint32(label)&^(ByChance|ByTimer) | kind
}

// Arming returns 0, unless the move fires a timer that may take any time. Then it returns an object
// that was made when the timer was last set going, so its address tells an old arming from a new one.
func (m *Machine) Arming(move Move) Word {
	g := m.Goroutine(move.Goroutine)
	switch {
	case !g.timed:
	case g.at.Op == code.OpSleepTimed:
		if code.Waking(g.at.Imm) != code.WhenRung && code.Waking(g.at.Imm) != code.WhenAlone {
			return g.top[g.at.A]
		}
	case move.Choice < len(g.at.Cases):
		if p := g.top[g.at.Cases[move.Choice].Chan]; m.armed(p) && m.channel(p)[chanAlarm] == 0 {
			return m.channel(p)[chanHead]
		}
	}
	return 0
}

// Retired reports whether g sleeps in an empty select, which is how Go says "for ever" on purpose.
func (g *Goroutine) Retired() bool {
	return g.at.Op == code.OpSelect && len(g.at.Cases) == 0 && g.at.Imm != code.WithDefault
}

// blocked reports whether only another goroutine can let g go on.
func (m *Machine) blocked(g *Goroutine) bool {
	if g.at.Op == code.OpSelect && slices.ContainsFunc(g.at.Cases, func(c code.Case) bool { return m.armed(g.top[c.Chan]) }) {
		return false
	}
	return !m.Runnable(g) && !g.Settling() && g.at.Op != code.OpSleepTimed
}
