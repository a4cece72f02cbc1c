package vm

import "turnstile/harness/internal/code"

// Whether a cycle with counters goes on for ever depends on what its counters are compared with. This
// file shows that to package witness.

// Operands returns the instruction that g is about to try, and its operands. One of several words, such
// as a struct, is hashed to one. It is for an Observer.
func (g *Goroutine) Operands() (in *code.Instr, a, b Word) {
	in, r := g.next()
	sizeA, sizeB := int32(1), int32(1)
	switch in.Op {
	case code.OpEqual:
		sizeA, sizeB = in.Type.Size, in.Type.Size
	case code.OpLookup, code.OpInsert, code.OpDelete:
		sizeB = in.Type.Key.Size
	case code.OpCallHost:
		sizeA = in.From.Size
	}
	return in, operand(r, in.A, sizeA), operand(r, in.B, sizeB)
}

func operand(r []Word, reg code.Reg, size int32) (hash Word) {
	if reg < 0 || int(reg+size) > len(r) {
		return 0
	}
	if size == 1 {
		return r[reg]
	}
	for _, word := range r[reg : reg+size] {
		hash = mix(hash, word)
	}
	return hash
}

// Margins returns the counters that the machine itself compares with zero, to decide whether g can go
// on with its next instruction: the room or the items in a channel, and the time until an alarm rings.
func (m *Machine) Margins(g *Goroutine) (margins []Word) {
	in, r := g.next()
	switch {
	case in.Op == code.OpSleepTimed && code.Waking(in.Imm) == code.WhenRung:
		return []Word{m.words(r[in.A], alarmWords)[alarmLeft]}
	case in.Op != code.OpSelect:
		return nil
	}
	for _, arm := range in.Cases {
		p := r[arm.Chan]
		if p == 0 {
			continue
		}
		switch c := m.channel(p); {
		case m.armed(p) && c[chanAlarm] != 0:
			margins = append(margins, m.words(c[chanAlarm], alarmWords)[alarmLeft])
		case arm.Send:
			margins = append(margins, c[chanCap]-c[chanLen])
		default:
			margins = append(margins, c[chanLen])
		}
	}
	return margins
}
