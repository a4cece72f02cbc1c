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

// Local variables live in registers, so no read or write of them is ever announced. This file catches
// their values where an instruction compares or indexes with them.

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
				l.badOperand = &badOperand{pos: pos, operand: e.X, index: e, value: int(index), length: int(length), array: registers[in.A]}
			}
		}
	case code.OpCallMethod:
		if call, ok := r.expressions[pos].(*ast.CallExpr); ok && registers[in.A] == 0 {
			if method, ok := call.Fun.(*ast.SelectorExpr); ok {
				l.badOperand = &badOperand{pos: pos, operand: method.X}
			}
		}
	case code.OpOffset:
		if e, ok := r.expressions[pos].(*ast.SelectorExpr); ok && registers[in.A] == 0 {
			l.badOperand = &badOperand{pos: pos, operand: e.X}
		}
	}
	return compared
}

// badOperand is an operand that makes an instruction panic: a nil pointer, or a slice that is too short.
type badOperand struct {
	pos           token.Pos
	operand       ast.Expr
	index         *ast.IndexExpr // nil for a pointer
	value, length int            // of the index, and of what it indexes
	array         vm.Word        // where that is, so that a hint can say where it was made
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

// nameOfOperand returns "i" or "len(queue)" for such an integer, and "" for any other expression.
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

// isLength reports whether an operand is a len(x) or a cap(x), and not a local variable.
func isLength(v trace.Value) bool { return strings.HasSuffix(v.Name, ")") }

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
