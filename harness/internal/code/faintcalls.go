package code

import (
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"turnstile/harness/internal/load"
)

// relateCall is relate for a call, whose result is nil in a go or defer statement.
func (a *faintness) relateCall(call *ssa.CallCommon, result *ssa.Call) bool {
	if builtin, ok := call.Value.(*ssa.Builtin); ok {
		switch builtin.Name() {
		case "print", "println":
			return true
		case "len", "cap":
			return !isBasic(call.Args[0].Type())
		case "min", "max":
			return a.derive(result, call.Args...)
		}
		return false
	}
	callee, static := call.Value.(*ssa.Function)
	switch {
	case !static || packageOf(callee) == nil:
		return false
	case a.roleOf(callee) == load.Student && len(callee.Params) != len(call.Args): // it has no body
		return false
	case a.roleOf(callee) == load.Student:
		for i, arg := range call.Args {
			a.flow(of(callee.Params[i]), of(arg), arg.Type())
		}
		if result != nil {
			a.flow(of(result), variable{result: callee}, result.Type())
		}
		if a.onlyPrints(call, 0) {
			a.relateOperands(call, nil)
		}
		return true
	case packageOf(callee).Path() == "sync/atomic":
		return a.relateAtomic(callee.Name(), call.Args, result)
	case packageOf(callee).Path() == "time":
		return a.relateTime(callee, call.Args, result)
	case result != nil && usesCount(result):
		return false
	case a.onlyPrints(call, 0) || isFunction(callee, "fmt", "Sprint", "Sprintf", "Sprintln"):
		a.needAll(call.Args[:len(call.Args)-1]...)
		a.relateOperands(call, result)
		return true
	}
	// The argument of GOMAXPROCS changes no schedule, and a run that acts on the result is no proof anyway.
	if countsProcessors(callee) {
		return true
	}
	// The search draws every number, whatever the seed.
	return isFunction(callee, "math/rand", "Seed", "NewSource") || isFunction(callee, "math/rand/v2", "NewPCG")
}

// usesCount reports whether the first of a call's several results is an int that is used, as is the n of
// "n, err := fmt.Println()".
func usesCount(call *ssa.Call) bool {
	return slices.ContainsFunc(users(call), func(user ssa.Instruction) bool {
		first, ok := user.(*ssa.Extract)
		return ok && first.Index == 0 && first.Type() == scalar && len(users(first)) > 0
	})
}

// relateCounts marks byteCounts as needed if instr uses the count that a print returns, or lets the print
// function be called where the analysis cannot see it.
func (a *faintness) relateCounts(instr ssa.Instruction) {
	call, _ := instr.(*ssa.Call)
	for _, operand := range instr.Operands(nil) {
		fn, ok := (*operand).(*ssa.Function)
		if ok && isFunction(fn, "fmt", "Print", "Printf", "Println", "Fprint", "Fprintf", "Fprintln") &&
			(call == nil || call.Call.Value != fn || usesCount(call)) {
			a.need(byteCounts)
		}
	}
}

// derive notes that result, which may be nil, is a pure function of the operands. It returns true, for the
// call has been followed.
func (a *faintness) derive(result *ssa.Call, operands ...ssa.Value) bool {
	for _, operand := range operands {
		if result != nil {
			a.depend(of(result), of(operand))
		}
	}
	return true
}

// isFunction reports whether fn is one of the named functions of a package, and no method.
func isFunction(fn *ssa.Function, path string, names ...string) bool {
	return fn.Signature.Recv() == nil && packageOf(fn) != nil && packageOf(fn).Path() == path && slices.Contains(names, fn.Name())
}

// isAtomic reports whether t is a type of sync/atomic, or points to one.
func isAtomic(t types.Type) bool {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		t = pointer.Elem()
	}
	named, ok := types.Unalias(t).(*types.Named)
	return ok && named.Obj().Pkg() != nil && named.Obj().Pkg().Path() == "sync/atomic"
}

// relateAtomic treats an atomic operation on a number as the load and the store that it is.
func (a *faintness) relateAtomic(name string, args []ssa.Value, result *ssa.Call) bool {
	if len(args) == 0 || strings.HasPrefix(name, "CompareAndSwap") {
		return false
	}
	target, ok := args[0].Type().Underlying().(*types.Pointer)
	if !ok || len(a.typeOf(target.Elem()).Pointers) > 0 {
		return false
	}
	for _, operand := range args[1:] {
		a.depend(of(args[0]), of(operand))
	}
	return a.derive(result, args[0])
}

// onlyPrints reports whether a call does nothing with its variadic operands but print them, perhaps
// through helpers of the student's.
func (a *faintness) onlyPrints(call *ssa.CallCommon, depth int) bool {
	const deepest = 3 // of helpers that call helpers; it also ends a recursion
	callee, static := call.Value.(*ssa.Function)
	switch {
	case !static || !callee.Signature.Variadic() || depth > deepest:
		return false
	case isFunction(callee, "fmt", "Fprint", "Fprintf", "Fprintln"):
		return isSink(call.Args[0])
	case inLog(callee):
		return strings.HasPrefix(callee.Name(), "Print") && !a.keepsLogs
	case a.roleOf(callee) != load.Student:
		return isFunction(callee, "fmt", "Print", "Printf", "Println")
	}
	if callee.Blocks == nil {
		return false
	}
	operands := callee.Params[len(callee.Params)-1]
	for _, user := range users(operands) {
		inner, ok := user.(*ssa.Call)
		if !ok || len(users(inner)) > 0 || !a.onlyPrints(&inner.Call, depth+1) ||
			slices.Index(inner.Call.Args, ssa.Value(operands)) != len(inner.Call.Args)-1 {
			return false
		}
	}
	return true
}

// isSink reports whether a writer is known to be one whose text the program cannot read back.
func isSink(writer ssa.Value) bool {
	switch w := writer.(type) {
	case *ssa.MakeInterface:
		return w.X.Type().String() == "*os.File"
	case *ssa.UnOp:
		return w.X.String() == "io.Discard"
	}
	return false
}

func inLog(fn *ssa.Function) bool { return packageOf(fn) != nil && packageOf(fn).Path() == "log" }

// keepsLogs reports whether fn may give a logger a writer that is no sink.
func keepsLogs(fn *Func) bool {
	for _, block := range fn.Source.Blocks {
		for _, instr := range block.Instrs {
			for _, operand := range instr.Operands(nil) {
				callee, ok := (*operand).(*ssa.Function)
				if !ok || !inLog(callee) || callee.Name() != "New" && callee.Name() != "SetOutput" {
					continue
				}
				if call, ok := instr.(*ssa.Call); !ok || !slices.ContainsFunc(call.Call.Args, isSink) {
					return true
				}
			}
		}
	}
	return false
}

// relateOperands notes that the variadic operands of a call that only formats them matter only if its
// result does. An operand that has methods stays needed, because formatting may call them.
func (a *faintness) relateOperands(call *ssa.CallCommon, result *ssa.Call) {
	last := call.Args[len(call.Args)-1]
	var array *ssa.Alloc
	if list, ok := last.(*ssa.Slice); ok {
		array, _ = list.X.(*ssa.Alloc)
	}
	if array == nil || !isVarargs(array) {
		a.needAll(last)
		return
	}
	for _, user := range users(array) {
		element, ok := user.(*ssa.IndexAddr)
		if !ok {
			continue
		}
		store := users(element)[0].(*ssa.Store) // SSA does nothing with an element but fill it
		operand, ok := store.Val.(*ssa.MakeInterface)
		if !ok || len(users(operand)) != 1 {
			continue
		}
		a.formatted[operand] = true
		if result != nil {
			a.relateText(result, a.typeOf(operand.X.Type()))
		}
		if a.plainToPrint(operand.X.Type()) {
			a.plain[operand] = true
			a.derive(result, operand.X)
		}
	}
}

// relateText notes that text depends on all that fmt can get to from an operand of the given type.
func (a *faintness) relateText(text *ssa.Call, operand *Type) {
	fields, showsTime := reachableParts(operand)
	for _, field := range fields {
		a.depend(of(text), field)
	}
	if showsTime {
		a.depend(of(text), clock)
	}
}

// plainToPrint reports whether fmt can print a value of type t without calling the program's own code.
func (a *faintness) plainToPrint(t types.Type) bool {
	if isTime(t, "Duration") || isTime(t, "Month") || isTime(t, "Weekday") {
		return true
	}
	if sequence, ok := t.(*types.Slice); ok {
		t = sequence.Elem()
	}
	return isBasic(t) && a.source.SSA.MethodSets.MethodSet(t).Len() == 0
}

// users lists the instructions that use v.
func users(v ssa.Value) []ssa.Instruction {
	return slices.DeleteFunc(slices.Clone(*v.Referrers()), func(user ssa.Instruction) bool {
		_, debug := user.(*ssa.DebugRef)
		return debug
	})
}
