package record

import (
	"slices"

	"turnstile/harness/internal/code"
	"turnstile/harness/internal/vm"
	"turnstile/harness/trace"
)

// decision is one testing of a condition, with all that it rested on.
type decision struct {
	*condition
	outcome   bool
	last      *term         // the term that settled it
	lastValue bool          // of that term
	depth     int           // of the frame that makes it; deeper frames are helpers that the condition calls
	readings  []reading     // the shared variables that it read
	operands  []trace.Value // the locals and lengths that it compared
	// The last helper that it called, and where that returned.
	helper   string
	returned trace.Place
}

// reading is a variable with the value that was read from it.
type reading struct {
	*variable
	text string
}

// hasRead reports whether the decision read v.
func (d *decision) hasRead(v *variable) bool {
	return slices.ContainsFunc(d.readings, func(r reading) bool { return r.variable == v })
}

// sawOtherThan reports whether the decision read the variable of a write, and found another value than it
// held before that write.
func (d *decision) sawOtherThan(write action) bool {
	if write.row == nil {
		return false
	}
	i := slices.Index(write.row.changed, write.on)
	return i >= 0 && slices.ContainsFunc(d.readings, func(r reading) bool { return r.variable == write.on && r.text != write.row.before[i] })
}

// ledTo reports whether a wanted operation is among those that only this outcome leads to.
func (d *decision) ledTo(wanted func(operation) bool) bool {
	return slices.ContainsFunc(d.guarded(d.outcome), wanted)
}

// skipped returns an operation that the other outcome would have led to, and this one does not.
func (d *decision) skipped(wanted func(operation) bool) (operation, bool) {
	other := d.guarded(!d.outcome)
	i := slices.IndexFunc(other, wanted)
	if i < 0 || d.ledTo(wanted) {
		return operation{}, false
	}
	return other[i], true
}

// decide follows l through conditions, as it is about to run an instruction of the student's.
//
// The compiled code has only jumps, so they are matched with the source by position. A decision begins at
// the first instruction within one of a condition's terms, gathers what is read and compared, and ends at
// the jump whose value settles the whole condition.
func (r *recorder) decide(l *lane, frame vm.Frame) {
	in, registers, pos := &frame.Func.Code[frame.PC], l.Registers(frame), posOf(frame)
	depth, term := len(l.Frames()), r.termOf(frame)
	if at := r.place(pos); at != l.line {
		l.line, l.operands = at, nil
		r.reached[at] = true
	}
	if d := l.deciding; d != nil && depth > d.depth { // it is in a helper that the condition calls
		if in.Op == code.OpReturn && depth == d.depth+1 && frame.Func.Source != nil {
			d.helper, d.returned = functionName(frame.Func), l.line
		}
		r.noteOperands(l, in, registers, pos)
		return
	}
	if term == nil {
		l.deciding = nil
	} else if l.deciding == nil || l.deciding.condition != term.of {
		l.deciding = &decision{condition: term.of, depth: depth}
	}
	compared := r.noteOperands(l, in, registers, pos)
	if d := l.deciding; d != nil {
		d.operands = addValues(d.operands, compared...)
	}
	if in.Op != code.OpJumpUnless {
		return
	}
	if term == nil || !testsItsOwnTerm(frame) {
		term = r.bareTermOf(frame)
		if term == nil {
			return
		}
		l.deciding = &decision{condition: term.of, depth: depth}
	}
	value := registers[in.A] != 0
	if outcome, settled := term.decides[value]; settled {
		l.deciding.last, l.deciding.lastValue = term, value
		r.conclude(l, outcome)
	}
}

// termOf is termAt for the instruction that a frame is at, which is asked too often to search each time.
func (r *recorder) termOf(frame vm.Frame) *term {
	terms := r.termsByPC[frame.Func]
	if terms == nil {
		for _, pos := range frame.Func.Pos {
			terms = append(terms, r.termAt(pos))
		}
		r.termsByPC[frame.Func] = terms
	}
	return terms[frame.PC]
}

// testsItsOwnTerm reports whether a jump belongs to the term that its position is in. A term that is
// just a local variable has no instruction, so its jump inherits the position of the jump before.
func testsItsOwnTerm(frame vm.Frame) bool {
	for pc := frame.PC - 1; pc >= 0 && frame.Func.Pos[pc] == posOf(frame); pc-- {
		if frame.Func.Code[pc].Op == code.OpJumpUnless {
			return false
		}
	}
	return true
}

// bareTermOf returns the condition that a jump tests if that is just a local boolean, or else nil. Such
// a jump has no position of its own, so it is known by the body that one of its branches leads to.
func (r *recorder) bareTermOf(frame vm.Frame) *term {
	const reach = 8 // instructions
	fn := frame.Func
	for _, pc := range []int32{frame.PC + 1, fn.Code[frame.PC].N} {
		for range reach {
			if pc > 0 && fn.Pos[pc] != fn.Pos[pc-1] {
				if t := r.bare[r.place(fn.Pos[pc])]; t != nil && fn.Pos[pc] > t.End() {
					return t
				}
				break
			}
			if in := fn.Code[pc]; in.Op == code.OpJump {
				pc = in.N
			} else if in.Op == code.OpJumpUnless || int(pc)+1 == len(fn.Code) {
				break
			} else {
				pc++
			}
		}
	}
	return nil
}

// conclude ends l's decision. It goes into the log unless nothing that goroutines share is at stake.
func (r *recorder) conclude(l *lane, outcome bool) {
	d := l.deciding
	l.deciding, d.outcome = nil, outcome
	a := r.action(l, tests, nil)
	a.at, a.decision = d.at, d
	if row := r.open; row != nil && row.lane == l && row.at == d.at {
		row.locals = addValues(row.locals, slices.DeleteFunc(slices.Clone(d.operands), isLength)...)
	} else {
		a.row = nil
	}
	l.tested = &a
	if len(d.readings)+len(d.ifTrue)+len(d.ifFalse) > 0 {
		r.actions.add(a)
	}
}

// noteReading adds a variable to the decision that l is making, if any.
func (r *recorder) noteReading(l *lane, v *variable) {
	if d := l.deciding; d != nil && len(d.readings) < maxLeaves && !d.hasRead(v) {
		d.readings = append(d.readings, reading{v, r.value(v)})
	}
}
