package vm

import (
	"slices"

	"turnstile/harness/internal/code"
)

// Label identifies what a move does, whichever goroutine makes it. Fairness is owed to labels.
func (m *Machine) Label(move Move) uint32 {
	const depth = 8
	g := m.Goroutine(move.Goroutine)
	if g.at.Op == code.OpChoose && g.at.Imm == 1 { // a client may decide the same way for ever
		move.Choice = 0
	}
	frames := g.frames
	label := mix(0, Word(move.Choice))
	for _, f := range frames[max(0, len(frames)-depth):] {
		label = mix(label, Word(f.Func.ID)<<32|Word(f.PC))
	}
	return uint32(label)
}

// Trapped reports whether g is in a loop that has no way out.
func (g *Goroutine) Trapped() bool {
	return slices.ContainsFunc(g.frames, func(f Frame) bool { return !f.Func.CanReturn(f.PC) })
}
