package code

import (
	"go/types"
	"reflect"

	"golang.org/x/tools/go/ssa"

	"turnstile/harness/internal/load"
)

func (b *builder) compileCall(in *ssa.Call, dst operand) {
	callee := in.Call.StaticCallee()
	if callee != nil && isInitialiser(callee) { // Program.Main and InitLibrary call each of them once
		return
	}
	if callee != nil && isFunction(callee, "runtime", "Gosched") {
		b.fn.Yields = true
	}
	if b.fn.Role == load.Student && showsArming(callee) && len(users(in)) > 0 {
		b.emit(Instr{Op: OpSync, Imm: OnlyLooks}, nothing) // a look, as the length of a channel is
	}
	mayBeMuted := drawsRandom(callee) || yields(callee) || countsProcessors(callee)
	if b.fn.Role != load.Student || !mayBeMuted {
		b.call(&in.Call, dst)
		return
	}
	// The call is wrapped in a pair of OpMute. If nothing turns out to depend on the number, or on whether
	// the yield happens, markFaint switches the first on, and the call then adds no states.
	if b.mutes == nil {
		b.mutes = map[*ssa.Call]int32{}
	}
	b.mutes[in] = b.here()
	b.emit(Instr{Op: OpMute}, nothing)
	b.call(&in.Call, dst)
	b.emit(Instr{Op: OpMute}, nothing)
}

func (b *builder) call(call *ssa.CallCommon, dst operand) {
	args := b.useAll(call.Args)
	detail := &Detail{Words: words(args)}
	switch callee := call.Value.(type) {
	case *ssa.Builtin:
		b.builtin(callee.Name(), dst, args)
		return
	case *ssa.Function:
		if packageOf(callee) != b.machine.Pkg || !b.intrinsic(callee, dst, args) {
			detail.Func = b.function(callee)
			b.emit(Instr{Op: OpCall, Detail: detail}, dst, args...)
		}
		return
	}
	instr := Instr{Op: OpCallValue, Detail: detail}
	if call.IsInvoke() {
		instr.Op, instr.Imm = OpCallMethod, b.selector(call.Method)
	}
	b.emit(instr, dst, append([]operand{b.use(call.Value)}, args...)...)
}

// thunk evaluates the operands of a go or defer statement, and returns a closure that makes the call.
func (b *builder) thunk(call *ssa.CallCommon) operand {
	captured := call.Args
	switch call.Value.(type) {
	case *ssa.Builtin, *ssa.Function:
	default:
		if !call.IsInvoke() && len(call.Args) == 0 && call.Signature().Results().Len() == 0 {
			return b.use(call.Value) // a func() is its own thunk
		}
		captured = append([]ssa.Value{call.Value}, call.Args...)
	}
	operands := b.useAll(captured)
	if call.IsInvoke() {
		b.emit(Instr{Op: OpOffset}, b.temp(scalar), operands[0]) // a nil interface panics at once
	}

	thunk := b.newBuilder(b.newFunc(nil, b.fn.Role))
	thunk.fn.Wrapper, thunk.pos = true, b.pos
	for _, v := range captured {
		thunk.operands[v] = thunk.temp(v.Type())
	}
	thunk.fn.FreeVars = thunk.fn.Size
	thunk.call(call, thunk.temp(call.Signature().Results()))
	thunk.emit(Instr{Op: OpReturn, Detail: &Detail{}}, nothing)
	if first := thunk.fn.Code[0]; first.Op == OpCall && first.Func.Role == b.fn.Role && len(captured) == len(call.Args) {
		thunk.fn.Target = first.Func
	}
	return b.closure(b.temp(pointer), thunk.fn, operands)
}

// launching returns the closure with which a go statement starts f. If the program needs that, it calls
// f through machine.launch, with the bubble of the goroutine that starts it.
func (b *builder) launching(f operand) operand {
	if b.Launch == nil || packageOf(b.fn.Source) == b.machine.Pkg { // package machine chooses the bubble itself
		return f
	}
	thunk := b.newBuilder(b.newFunc(nil, load.Model))
	args := []operand{thunk.temp(pointer), thunk.temp(pointer)}
	thunk.fn.Wrapper, thunk.fn.FreeVars, thunk.fn.Target = true, thunk.fn.Size, b.Launch
	thunk.emit(Instr{Op: OpCall, Detail: &Detail{Func: b.Launch, Words: words(args)}}, nothing, args...)
	thunk.emit(Instr{Op: OpReturn, Detail: &Detail{}}, nothing)
	bubble := b.emit(Instr{Op: OpBubble}, b.temp(pointer))
	return b.closure(b.temp(pointer), thunk.fn, []operand{bubble, f})
}

// compileHostCall makes the body of a function that runs on the host.
func (b *builder) compileHostCall(host reflect.Value) {
	signature := b.fn.Source.Signature
	params, results := b.temp(signature.Params()), b.temp(signature.Results())
	for _, result := range results.Fields {
		b.container(result.Type.Go) // so that a slice that the host returns has a site
	}
	b.fn.Params = params.Size
	b.emit(Instr{Op: OpCallHost, Detail: &Detail{Host: host, From: params.Type, Type: results.Type}}, results, params)
	b.emit(Instr{Op: OpReturn, Detail: &Detail{Words: words([]operand{results})}}, nothing, results)
}

func (b *builder) builtin(name string, dst operand, args []operand) {
	switch name {
	case "len", "cap":
		b.length(dst, args[0], name == "cap")
	case "append", "copy":
		instr := Instr{Op: OpCopy, N: args[0].Elem.Size, Detail: &Detail{}}
		if name == "append" {
			origin, _ := b.current.(ssa.Value)
			instr.Op, instr.Site = OpAppend, b.growthSite(args[0].Elem, origin)
			instr.Imm = Bool(keepsOldSlice(origin))
		}
		if args[1].Kind == reflect.String {
			instr.From = args[1].Type
		}
		b.emit(instr, dst, args...)
	case "clear":
		b.emit(Instr{Op: OpClear, Detail: &Detail{Type: args[0].Type}}, nothing, args...)
	case "delete":
		b.emit(Instr{Op: OpDelete, Detail: &Detail{Type: b.container(args[0].Go)}}, nothing, args...)
	case "close":
		b.emit(Instr{Op: OpClose}, nothing, args...)
	case "min", "max":
		b.move(dst, args[0])
		for _, arg := range args[1:] {
			b.emit(Instr{Op: OpMinMax, Imm: Bool(name == "max"), Detail: &Detail{Type: dst.Type}}, dst, dst, arg)
		}
	case "real":
		b.move(dst, args[0])
	case "imag":
		b.move(dst, args[0].part(1, dst.Type))
	case "complex":
		b.pair(dst, args[0], args[1])
	case "panic":
		b.emit(Instr{Op: OpPanic}, nothing, args...)
	case "recover":
		b.emit(Instr{Op: OpRecover}, dst)
	case "print", "println":
		b.print(args, name == "println")
	case "ssa:wrapnilchk":
		b.checkReceiver(dst, args[0])
	case "ssa:deferstack": // the list onto which the body of a range-over-func loop defers
		if b.fn.kept == nil {
			b.emit(Instr{Op: OpConst}, dst)
		} else {
			b.move(dst, b.defers)
		}
	default:
		b.unsupported("the built-in function " + name)
		b.emit(Instr{Op: OpZero, N: dst.Size}, dst)
	}
}

func (b *builder) length(dst, x operand, capacity bool) {
	switch x.Kind {
	case reflect.Slice:
		if capacity {
			b.emit(Instr{Op: OpCap}, dst, x)
		} else {
			b.move(dst, x.part(1, dst.Type))
		}
	case reflect.Array:
		b.emit(Instr{Op: OpConst, Imm: Word(x.Len)}, dst)
	case reflect.Pointer:
		b.emit(Instr{Op: OpConst, Imm: Word(x.Elem.Len)}, dst)
	default:
		if x.Kind == reflect.Chan && !capacity && b.fn.Role != load.Model {
			b.emit(Instr{Op: OpSync, Imm: OnlyLooks}, nothing) // a look: it tells how far others have got
		}
		b.emit(Instr{Op: OpLen, Imm: Bool(capacity), Detail: &Detail{Type: x.Type}}, dst, x)
	}
}

func (b *builder) print(args []operand, line bool) {
	if len(args) == 0 {
		args = []operand{b.text("")}
	}
	for i, arg := range args {
		if arg.Kind == reflect.Struct || arg.Kind == reflect.Array {
			b.refuse(b.pos, "the built-in print and println cannot take a %s: print it with fmt", arg.Type)
		}
		after := ""
		if line && i < len(args)-1 {
			after = " "
		} else if line {
			after = "\n"
		}
		b.emit(Instr{Op: OpPrintBuiltin, Detail: &Detail{Type: arg.Type}}, nothing, arg, b.text(after))
	}
}

// drawsRandom reports whether fn does nothing but return a random number.
func drawsRandom(fn *ssa.Function) bool {
	if fn == nil || packageOf(fn) == nil || fn.Signature.Results().Len() != 1 {
		return false
	}
	path := packageOf(fn).Path()
	_, basic := fn.Signature.Results().At(0).Type().Underlying().(*types.Basic)
	return basic && (path == "math/rand" || path == "math/rand/v2")
}

// countsProcessors reports whether fn returns a number that depends on the machine.
func countsProcessors(fn *ssa.Function) bool {
	return fn != nil && isFunction(fn, "runtime", "NumCPU", "GOMAXPROCS")
}
