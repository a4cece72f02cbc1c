package witness

import (
	"slices"

	"turnstile/harness/internal/code"
	"turnstile/harness/internal/vm"
)

// Laps that repeat but for their counters may still end, as `for i := range 100_000` does. They go on
// for ever only if no comparison will ever come out otherwise. So three laps are watched, and in each
// comparison the two sides must keep their distance, or move apart at a steady rate. An operation
// that could hide where a counter is heading, such as a remainder, must get the same operands in
// every lap. The overflow of a counter of 32 bits or more is not counted as an end.
//
// A channel that fills up and an alarm that draws near are counters too, though only the machine compares them.

// TrendLaps is how many laps show whether a rate is steady.
const TrendLaps = 3

// trend is the operations of one lap that its course may depend on.
type trend struct {
	operations []operation
	overflowed bool // there were too many to keep
}

// operation is one run of an instruction, with its operands.
type operation struct {
	instr *code.Instr
	a, b  vm.Word
}

// isZero stands for the machine's own comparison of a margin with zero.
var isZero = &code.Instr{Op: code.OpEq}

func (t *trend) add(op operation) {
	const most = 1 << 20 // which bounds the memory for one lap
	if len(t.operations) == most {
		t.overflowed = true
		return
	}
	t.operations = append(t.operations, op)
}

// addMargins adds the comparisons that the machine itself makes to decide whether g can go on.
func (t *trend) addMargins(m *vm.Machine, g *vm.Goroutine) {
	for _, margin := range m.Margins(g) {
		t.add(operation{isZero, margin, 0})
	}
}

// newTrend begins a lap with what each goroutine waits for, since a sleeper executes nothing.
func newTrend(m *vm.Machine) *trend {
	t := new(trend)
	for _, g := range m.Goroutines() {
		t.addMargins(m, g)
	}
	return t
}

// observe adds the operation of an event, unless t is nil.
func (t *trend) observe(m *vm.Machine, event vm.Event) {
	if t == nil || event.Kind != vm.Executing {
		return
	}
	t.addMargins(m, event.Goroutine)
	in, a, b := event.Goroutine.Operands()
	switch in.Op {
	case code.OpNop, code.OpConst, code.OpZero, code.OpMove, code.OpAddImm, code.OpAdd, code.OpSub:
		return // a steady rate goes through these as a steady rate
	case code.OpExtendSigned, code.OpExtendUnsigned:
		if in.N <= 32 { // N is the spare bits of the word, so this is the overflow of 32 bits or more
			return
		}
		b = 0
	case code.OpNot, code.OpNegate, code.OpConvert, code.OpCallHost, code.OpMakeSlice:
		b = 0 // only the first operand counts
	case code.OpIndexSlice, code.OpIndexArray, code.OpIndexValue, code.OpIndexString, code.OpLookup, code.OpInsert, code.OpDelete:
		a = 0 // the container may be a new one in each lap
	default:
		if !in.Op.OnRegisters() { // whatever else computes a value is watched, so a new operation is too
			return
		}
	}
	t.add(operation{in, a, b})
}

// approaches reports whether the two sides of some comparison come closer at any moment of the laps, and
// yet never meet. If chance has a say in that, as in a random walk, other draws may bring them together.
func approaches(trends ...*trend) bool {
	distances := map[*code.Instr][]int64{}
	for _, t := range trends {
		for _, op := range t.operations {
			if op.instr != isZero && compares(op.instr.Op) {
				distances[op.instr] = append(distances[op.instr], int64(op.a-op.b))
			}
		}
	}
	for _, series := range distances {
		if slices.Max(series) < 0 { // moving apart is then falling
			slices.Reverse(series)
		} else if slices.Min(series) <= 0 {
			continue // the two sides do meet or cross within the laps
		}
		if !slices.IsSorted(series) {
			return true
		}
	}
	return false
}

func compares(op code.Op) bool {
	return slices.Contains([]code.Op{code.OpEq, code.OpNe, code.OpLess, code.OpLessEq, code.OpLessUnsigned, code.OpLessEqUnsigned}, op)
}

// endless reports whether every later lap must take the same course as these three.
func endless(first, second, third *trend) bool {
	if first.overflowed || len(second.operations) != len(first.operations) || len(third.operations) != len(first.operations) {
		return false
	}
	for i, x := range first.operations {
		y, z := second.operations[i], third.operations[i]
		if x.instr != y.instr || y.instr != z.instr || (x != y || y != z) && !steady(x, y, z) {
			return false
		}
	}
	return true
}

// steady reports whether the changing operands of one operation can never change the course of a lap.
func steady(x, y, z operation) bool {
	switch op := x.instr.Op; {
	case op == code.OpMul: // by a constant, a steady rate stays steady
		return x.a == y.a && y.a == z.a || x.b == y.b && y.b == z.b
	case compares(op):
		distance := int64(x.a - x.b)
		rate := int64(y.a-y.b) - distance
		return int64(z.a-z.b)-int64(y.a-y.b) == rate && (rate == 0 || distance != 0 && (rate > 0) == (distance > 0))
	}
	return false
}
