package record

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"turnstile/harness/internal/code"
	"turnstile/harness/internal/vm"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// decision is one testing of a condition, with all that it rested on.
type decision struct {
	*condition
	outcome   bool
	last      *term // the one that settled it
	lastValue bool
	depth     int // of the frame that makes it
	readings  []reading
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

// rested reports whether the decision read v.
func (d *decision) rested(v *variable) bool {
	return slices.ContainsFunc(d.readings, func(r reading) bool { return r.variable == v })
}

// sawOtherThan reports whether the decision read what a write has changed, and not as it was before that.
func (d *decision) sawOtherThan(write action) bool {
	if write.row == nil {
		return false
	}
	i := slices.Index(write.row.changed, write.on)
	return i >= 0 && slices.ContainsFunc(d.readings, func(r reading) bool { return r.variable == write.on && r.text != write.row.before[i] })
}

// skipped returns an operation that the other outcome would have led to, and this one does not.
func (d *decision) skipped(wanted func(operation) bool) (operation, bool) {
	other := d.guarded(!d.outcome)
	i := slices.IndexFunc(other, wanted)
	if i < 0 || slices.ContainsFunc(d.guarded(d.outcome), wanted) {
		return operation{}, false
	}
	return other[i], true
}

// decide follows l through conditions, as it is about to run an instruction of the student's.
func (r *recorder) decide(l *lane, frame vm.Frame) {
	in, registers, pos := &frame.Func.Code[frame.PC], l.Registers(frame), posOf(frame)
	depth, term := len(l.Frames()), r.termOf(frame)
	if at := r.place(pos); at != l.line {
		l.line, l.operands = at, nil
		r.reached[at] = true
	}
	if d := l.deciding; d != nil && depth > d.depth {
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
	if outcome, settled := term.decides[registers[in.A] != 0]; settled {
		l.deciding.last, l.deciding.lastValue = term, registers[in.A] != 0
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

// conclude ends l's decision. It goes into the history unless nothing that goroutines share is at stake.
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
		r.history.add(a)
	}
}

func isLength(v trace.Value) bool { return strings.HasSuffix(v.Name, ")") }

// noteReading adds a variable to the decision that l is making, if any.
func (r *recorder) noteReading(l *lane, v *variable) {
	if d := l.deciding; d != nil && len(d.readings) < maxLeaves && !d.rested(v) {
		d.readings = append(d.readings, reading{v, r.value(v)})
	}
}

// noteOperands keeps the values of the locals that an instruction compares or indexes with, for the row
// of a panic on this line. It returns those that it compares.
func (r *recorder) noteOperands(l *lane, in *code.Instr, registers []vm.Word, pos token.Pos) (compared []trace.Value) {
	switch in.Op {
	case code.OpEq, code.OpNe, code.OpLess, code.OpLessEq, code.OpLessUnsigned, code.OpLessEqUnsigned:
		if e, ok := r.expressions[pos].(*ast.BinaryExpr); ok && isComparison(e.Op) {
			x, y := registers[in.A], registers[in.B]
			if e.Op == token.GTR || e.Op == token.GEQ { // which are compiled the other way round
				x, y = y, x
			}
			compared = slices.Concat(r.operand(e.X, x), r.operand(e.Y, y))
			l.operands = addValues(l.operands, compared...)
		}
	case code.OpIndexSlice, code.OpIndexArray:
		if e, ok := r.expressions[pos].(*ast.IndexExpr); ok {
			index, length := registers[in.B], in.Imm
			if in.Op == code.OpIndexSlice {
				length = registers[in.A+1]
			}
			l.operands = addValues(l.operands, r.operand(e.Index, index)...)
			if index >= length {
				l.slip = &slip{pos: pos, operand: e.X, index: e, value: int(index), length: int(length), array: registers[in.A]}
			}
		}
	case code.OpCallMethod:
		if call, ok := r.expressions[pos].(*ast.CallExpr); ok && registers[in.A] == 0 {
			if method, ok := call.Fun.(*ast.SelectorExpr); ok {
				l.slip = &slip{pos: pos, operand: method.X}
			}
		}
	case code.OpOffset:
		if e, ok := r.expressions[pos].(*ast.SelectorExpr); ok && registers[in.A] == 0 {
			l.slip = &slip{pos: pos, operand: e.X}
		}
	}
	return compared
}

// slip is an operand that makes an instruction panic: a nil pointer, or a slice that is too short.
type slip struct {
	pos           token.Pos
	operand       ast.Expr
	index         *ast.IndexExpr // nil for a pointer
	value, length int
	array         vm.Word
}

func isComparison(op token.Token) bool { return op.Precedence() == token.EQL.Precedence() }

// operand names an integer that no variable of a row shows: a local's, or a length.
func (r *recorder) operand(expr ast.Expr, value vm.Word) []trace.Value {
	name, known := r.operandNames[expr]
	if !known {
		name = r.nameOfOperand(expr)
		r.operandNames[expr] = name
	}
	if name == "" {
		return nil
	}
	return []trace.Value{{Name: name, Text: strconv.FormatInt(int64(value), 10)}}
}

func (r *recorder) nameOfOperand(expr ast.Expr) string {
	basic, ok := r.typeOf(expr).(*types.Basic)
	if !ok || basic.Info()&types.IsInteger == 0 || r.isConstant(expr) {
		return ""
	}
	switch e := ast.Unparen(expr).(type) {
	case *ast.Ident:
		return plain.Line(e.Name, trace.MaxName)
	case *ast.CallExpr:
		if builtin, ok := r.callee(e).(*types.Builtin); ok && (builtin.Name() == "len" || builtin.Name() == "cap") {
			if name, _ := r.operandName(e.Args[0]); name != "" {
				return plain.Line(builtin.Name()+"("+name+")", trace.MaxName)
			}
		}
	}
	return ""
}

// withLocals puts operands before the shared variables that were read. One that has the name of such a
// variable is that variable if it has the same value, and otherwise a local that needs telling apart.
func withLocals(operands, shared []trace.Value) []trace.Value {
	var values []trace.Value
	for _, local := range operands {
		switch i := slices.IndexFunc(shared, func(v trace.Value) bool { return v.Name == local.Name }); {
		case i < 0:
			values = append(values, local)
		case shared[i].Text != local.Text:
			values = append(values, trace.Value{Name: "local " + local.Name, Text: local.Text})
		}
	}
	return append(values, shared...)
}

// addValues adds values to a short list, in place of any of the same name.
func addValues(list []trace.Value, values ...trace.Value) []trace.Value {
	for _, v := range values {
		if i := slices.IndexFunc(list, func(w trace.Value) bool { return w.Name == v.Name }); i >= 0 {
			list[i] = v
		} else if len(list) < maxLeaves {
			list = append(list, v)
		}
	}
	return list
}

func functionName(fn *code.Func) string {
	name, _, _ := strings.Cut(fn.Source.Name(), "[")
	return plain.Line(name, trace.MaxName)
}
