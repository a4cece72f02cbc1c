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
	case a.roleOf(callee) == load.Student:
		for i, arg := range call.Args {
			a.flow(of(callee.Params[i]), of(arg), arg.Type())
		}
		if result != nil {
			a.flow(of(result), variable{result: callee}, result.Type())
		}
		if a.onlyPrints(call, 0) {
			a.show(call, nil)
		}
		return true
	case packageOf(callee).Path() == "sync/atomic":
		return a.relateAtomic(callee.Name(), call.Args, result)
	case a.onlyPrints(call, 0) || isFunction(callee, "fmt", "Sprint", "Sprintf", "Sprintln"):
		a.needAll(call.Args[:len(call.Args)-1]...)
		a.show(call, result)
		return true
	}
	return isFunction(callee, "time", "Sleep", "After")
}

// derive notes that result is a pure function of the operands.
func (a *faintness) derive(result *ssa.Call, operands ...ssa.Value) bool {
	for _, operand := range operands {
		if result != nil {
			a.depend(of(result), of(operand))
		}
	}
	return true
}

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
	const deepest = 3
	callee, static := call.Value.(*ssa.Function)
	switch {
	case !static || !callee.Signature.Variadic() || depth > deepest:
		return false
	case isFunction(callee, "fmt", "Fprint", "Fprintf", "Fprintln"):
		writer, ok := call.Args[0].(*ssa.MakeInterface)
		return ok && writer.X.Type().String() == "*os.File"
	case a.roleOf(callee) != load.Student:
		return isFunction(callee, "fmt", "Print", "Printf", "Println") || isFunction(callee, "log", "Print", "Printf", "Println")
	}
	operands := callee.Params[len(callee.Params)-1]
	return operands.Referrers() != nil && !slices.ContainsFunc(*operands.Referrers(), func(user ssa.Instruction) bool {
		if _, ok := user.(*ssa.DebugRef); ok {
			return false
		}
		inner, ok := user.(*ssa.Call)
		return !ok || len(users(inner)) > 0 || !a.onlyPrints(&inner.Call, depth+1) ||
			slices.Index(inner.Call.Args, ssa.Value(operands)) != len(inner.Call.Args)-1
	})
}

// show notes that the variadic operands of a call matter only if its result does. One that has
// methods is left out, because formatting may call them.
func (a *faintness) show(call *ssa.CallCommon, result *ssa.Call) {
	last := call.Args[len(call.Args)-1]
	var array *ssa.Alloc
	if list, ok := last.(*ssa.Slice); ok {
		array, _ = list.X.(*ssa.Alloc)
	}
	if array == nil || array.Comment != "varargs" {
		a.needAll(last)
		return
	}
	for _, user := range users(array) {
		element, ok := user.(*ssa.IndexAddr)
		if !ok {
			continue
		}
		store, _ := users(element)[0].(*ssa.Store)
		if operand, ok := store.Val.(*ssa.MakeInterface); ok && len(users(operand)) == 1 && a.plainToPrint(operand.X.Type()) {
			a.shown[operand] = true
			a.derive(result, operand.X)
		}
	}
}

func (a *faintness) plainToPrint(t types.Type) bool {
	if t.String() == "time.Duration" {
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
