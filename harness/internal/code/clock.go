package code

import (
	"go/types"
	"reflect"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// A clock that moves makes every state new, so it stands still unless it is needed. A time.Time
// tells nothing until it is compared or turned into a number or text. It is those results that
// depend on the clock, and the clock in turn depends on the lengths of all sleeps.

// clock stands for what time it is.
var clock = variable{field: -1}

func isTime(t types.Type, name string) bool {
	named, ok := types.Unalias(t).(*types.Named)
	return ok && named.Obj().Pkg() != nil && named.Obj().Pkg().Path() == "time" && named.Obj().Name() == name
}

func isMethodOf(fn *ssa.Function, timeType string) bool {
	return fn.Signature.Recv() != nil && isTime(fn.Signature.Recv().Type(), timeType)
}

func holdsTime(t *Type) bool {
	if t.Kind == reflect.Array {
		return holdsTime(t.Elem)
	}
	return isTime(t.Go, "Time") || slices.ContainsFunc(t.Fields, func(f Field) bool { return holdsTime(f.Type) })
}

// tellsTime reports whether what fn returns gives away what the clock said.
func tellsTime(fn *ssa.Function) bool {
	if !isMethodOf(fn, "Time") {
		return isFunction(fn, "time", "Since", "Until")
	}
	return fn.Name() != "IsZero" && !isTime(fn.Signature.Results().At(0).Type(), "Time")
}

// relateTime is relateCall for package time.
func (a *faintness) relateTime(callee *ssa.Function, args []ssa.Value, result *ssa.Call) bool {
	switch {
	case isFunction(callee, "time", "Sleep", "After", "NewTimer", "AfterFunc"):
		a.depend(clock, of(args[0]))
		a.needAll(args[1:]...)
		return true
	case callee.String() == "(*time.Timer).Reset":
		a.depend(clock, of(args[1]))
		return true
	case result == nil || !isBasic(result.Type()):
		return false
	case tellsTime(callee):
		a.depend(of(result), clock)
	case callee.Signature.Recv() == nil:
		return false
	}
	return a.derive(result, args...)
}

// relateReadings deals with the ways to tell the time that relateCall does not follow.
func (a *faintness) relateReadings(instr ssa.Instruction, followed bool) {
	var seen *Type
	switch in := instr.(type) {
	case *ssa.BinOp:
		seen = a.typeOf(in.X.Type())
	case *ssa.MakeMap:
		seen = a.typeOf(in.Type()).Key
	case *ssa.MakeInterface:
		if !a.formatted[in] {
			seen = a.typeOf(in.X.Type())
		}
	}
	if seen != nil && holdsTime(seen) {
		a.need(clock)
	}
	for i, operand := range instr.Operands(nil) {
		if fn, ok := (*operand).(*ssa.Function); ok && tellsTime(fn) && (i > 0 || !followed || !isCall(instr)) {
			a.need(clock)
		}
	}
}

func isCall(instr ssa.Instruction) bool {
	_, ok := instr.(*ssa.Call)
	return ok
}

// noteReceipt moves the clock on to when a time that has come out of a channel was due.
func (b *builder) noteReceipt(value operand) {
	if isTime(value.Go, "Time") {
		received := b.function(b.source.SSA.ImportedPackage("time").Func("received"))
		b.emit(Instr{Op: OpCall, Detail: &Detail{Func: received, Words: words([]operand{value})}}, value, value)
	}
}

// answer sets what a function of package machine returns whose body is one constant.
func (c *compiler) answer(question string, yes bool) {
	if fn := c.funcs[c.machine.Func(question)]; fn != nil {
		fn.Code[slices.IndexFunc(fn.Code, func(in Instr) bool { return in.Op == OpConst })].Imm = Bool(yes)
	}
}
