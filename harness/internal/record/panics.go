package record

import (
	"fmt"
	"go/ast"

	"turnstile/harness/fault"
	"turnstile/harness/internal/code"
	"turnstile/harness/internal/load"
	"turnstile/harness/internal/vm"
)

// unwind gives a panic its row where it begins, and not after the deferred calls that it runs.
func (r *recorder) unwind(l *lane, frame vm.Frame) {
	if l.panicking || l.Registers(frame)[code.UnwindPanicking] == 0 {
		return
	}
	l.panicking = true
	r.noteFailedCall(l)
	if r.failure.Fault == fault.Panic && l.id == r.halt.Goroutine && l.Pos() == r.halt.Pos {
		r.fail(l, "panics")
	} else if pos, students := r.here(l); students {
		row := r.row(l, r.place(pos))
		row.remark, row.notable, row.key = "panics, and recovers", true, true
		r.note(l, recovers, nil)
	}
}

// noteFailedCall looks at the method of a lock or the like in which l has begun to panic.
func (r *recorder) noteFailedCall(l *lane) {
	frames := l.Frames()
	for i := len(frames) - 2; i > 0; i-- {
		callee, caller := frames[i], frames[i-1]
		if callee.Func.Role == load.Student {
			return
		}
		if caller.Func.Role != load.Student || callee.Func.Source == nil || callee.Func.Source.Signature.Recv() == nil {
			continue
		}
		call, ok := r.expressions[posOf(caller)].(*ast.CallExpr)
		if !ok {
			return
		}
		if method, ok := call.Fun.(*ast.SelectorExpr); ok && callee.Func.Role == load.Model {
			if receiver := l.Registers(callee)[0]; receiver == 0 {
				l.badOperand = &badOperand{pos: call.Lparen, operand: method.X}
			} else if v := r.variableAt(receiver); v != nil && v.kind == cond && fieldOf(v.typ, r.now.Peek(v.address, int(v.typ.Size)), "L") == 0 {
				l.bareCond = v
			}
		}
		return
	}
}

// fatalOperand returns the operand that has made the run panic, if it is known.
func (e *ending) fatalOperand() *badOperand {
	if e.fault == fault.Panic && e.culprit.badOperand != nil && e.culprit.badOperand.pos == e.halt.Pos {
		return e.culprit.badOperand
	}
	return nil
}

// tellOperands says which part of a line has panicked.
func (e *ending) tellOperands() string {
	switch s := e.fatalOperand(); {
	case s == nil:
		return ""
	case s.index == nil:
		return e.quote(s.operand) + " is nil."
	default:
		return fmt.Sprintf("In %s the index is %d, and %s has length %d.", e.quote(s.index), s.value, e.quote(s.operand), s.length)
	}
}
