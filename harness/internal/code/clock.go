package code

import (
	"go/types"

	"golang.org/x/tools/go/ssa"
)

// A clock that moves makes every state new, so it stands still unless it is needed. A time.Time
// tells nothing until it is compared or turned into a number or text. It is those results that
// depend on the clock, and the clock in turn depends on the lengths of all sleeps.

// isTime reports whether t is the type of package time that has the given name.
func isTime(t types.Type, name string) bool {
	named, ok := types.Unalias(t).(*types.Named)
	return ok && named.Obj().Pkg() != nil && named.Obj().Pkg().Path() == "time" && named.Obj().Name() == name
}

func isMethodOf(fn *ssa.Function, timeType string) bool {
	return fn.Signature.Recv() != nil && isTime(fn.Signature.Recv().Type(), timeType)
}

func holdsTime(t *Type) bool {
	return contains(t, func(part *Type) bool { return isTime(part.Go, "Time") })
}

// tellsTime reports whether what fn returns gives away what the clock said. A context with a deadline
// does, by being done at once or by which of two deadlines it keeps.
func tellsTime(fn *ssa.Function) bool {
	if !isMethodOf(fn, "Time") {
		return isFunction(fn, "time", "Since", "Until") || isFunction(fn, "context", "WithDeadline", "WithDeadlineCause")
	}
	return fn.Name() != "IsZero" && !isTime(fn.Signature.Results().At(0).Type(), "Time")
}

// showsArming reports whether fn returns whether a timer was armed. That can tell one goroutine how far
// another has got, and orders no memory.
func showsArming(fn *ssa.Function) bool {
	return fn != nil && (fn.String() == "(*time.Timer).Stop" || fn.String() == "(*time.Timer).Reset")
}

// relateTime is relateCall for package time.
func (a *faintness) relateTime(callee *ssa.Function, args []ssa.Value, result *ssa.Call) bool {
	switch {
	case isFunction(callee, "time", "Sleep", "After", "NewTimer", "AfterFunc"):
		a.depend(delays, of(args[0]))
		a.needAll(args[1:]...)
		return true
	case callee.String() == "(*time.Timer).Reset":
		a.depend(delays, of(args[1]))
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
	var seen *Type // of a value that is compared, hashed or handed to reflection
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
		followedCallee := i == 0 && followed && is[*ssa.Call](instr)
		if fn, ok := (*operand).(*ssa.Function); ok && tellsTime(fn) && !followedCallee {
			a.need(clock)
		}
	}
}

// noteReceipt passes a time.Time that has come out of a channel through the model's time.received, which
// moves the clock on to when it was due.
func (b *builder) noteReceipt(value operand) {
	if isTime(value.Go, "Time") {
		received := b.function(b.source.SSA.ImportedPackage("time").Func("received"))
		b.emit(Instr{Op: OpCall, Detail: &Detail{Func: received, Words: words([]operand{value})}}, value, value)
	}
}
