package code

import (
	"fmt"
	"go/token"
	"go/types"
	"reflect"
	"slices"

	"golang.org/x/tools/go/ssa"

	"turnstile/harness/internal/load"
)

// compileInstr lowers an SSA instruction.
func (b *builder) compileInstr(instr ssa.Instruction) {
	switch in := instr.(type) {
	case *ssa.Phi, *ssa.DebugRef:
	case *ssa.Jump:
		b.edge(in.Block(), in.Block().Succs[0], true)
	case *ssa.If:
		b.branch(in)
	case *ssa.Return:
		b.compileReturn(in)
	case *ssa.RunDefers:
		if b.fn.kept != nil {
			b.runDefers()
		}
	case *ssa.Panic:
		b.emit(Instr{Op: OpPanic}, nothing, b.panicValue(in))
	case *ssa.Go:
		b.emit(Instr{Op: OpGo}, nothing, b.launching(b.thunk(&in.Call)))
	case *ssa.Defer:
		list := b.defers
		if in.DeferStack != nil {
			list = b.use(in.DeferStack)
		}
		b.emit(Instr{Op: OpDefer}, nothing, b.thunk(&in.Call), list)
	case *ssa.Store:
		if !isInitGuard(in.Addr) {
			addr, val := b.use(in.Addr), b.use(in.Val)
			b.emit(Instr{Op: b.access(in.Addr, OpStore, OpStoreRaw), N: val.Size}, nothing, addr, val)
		}
	case *ssa.MapUpdate:
		b.emit(Instr{Op: OpInsert, Detail: &Detail{Type: b.container(in.Map.Type())}}, nothing, b.use(in.Map), b.use(in.Key), b.use(in.Value))
	case *ssa.Send:
		b.communicate(b.temp(tupleOf(scalar, scalar)), true, &ssa.SelectState{Dir: types.SendOnly, Chan: in.Chan, Send: in.X})
	case ssa.Value:
		b.compileValue(in, b.result(in))
	default:
		b.unsupported(instr.String())
	}
}

// isInitGuard recognises the one variable of a package that its source does not declare, which stops
// it from being initialised twice. The compiler calls each initialiser exactly once instead.
func isInitGuard(addr ssa.Value) bool {
	global, ok := addr.(*ssa.Global)
	return ok && global.Object() == nil
}

// access chooses the form of a load or a store. A model's own variables never race, but the
// elements of a slice may be the program's.
func (b *builder) access(addr ssa.Value, watched, raw Op) Op {
	element, ok := addr.(*ssa.IndexAddr)
	inSlice := ok && b.typeOf(element.X.Type()).Kind == reflect.Slice
	if inSlice || b.fn.Role != load.Model {
		return watched
	}
	return raw
}

func (b *builder) compileValue(v ssa.Value, dst operand) {
	switch in := v.(type) {
	case *ssa.Call:
		b.compileCall(in, dst)
	case *ssa.BinOp:
		b.binary(in, dst)
	case *ssa.UnOp:
		b.unary(in, dst)
	case *ssa.Convert:
		b.convert(in, dst, b.use(in.X))
	case *ssa.MultiConvert:
		b.convert(in, dst, b.use(in.X))
	case *ssa.ChangeType:
		b.move(dst, b.use(in.X))
	case *ssa.ChangeInterface:
		b.move(dst, b.use(in.X))
	case *ssa.Extract:
		b.move(dst, field(b.use(in.Tuple), in.Index))
	case *ssa.Field:
		b.move(dst, field(b.use(in.X), in.Field))
	case *ssa.MakeInterface:
		b.emit(Instr{Op: OpBox, Detail: &Detail{Type: b.dynamicType(in.X.Type())}}, dst, b.use(in.X))
	case *ssa.TypeAssert:
		x := b.use(in.X)
		b.emit(Instr{Op: OpAssert, Imm: Bool(in.CommaOk), Detail: &Detail{Type: b.typeOf(in.AssertedType), From: x.Type}}, dst, x)
	case *ssa.MakeClosure:
		b.closure(dst, b.function(in.Fn.(*ssa.Function)), b.useAll(in.Bindings))
	case *ssa.Select:
		b.communicate(dst, in.Blocking, in.States...)
	case *ssa.Range:
		b.startRange(in, dst)
	case *ssa.Next:
		b.next(in, dst)
	default:
		b.compileMemory(v, dst)
	}
}

func field(of operand, index int) operand {
	return of.part(of.Fields[index].Offset, of.Fields[index].Type)
}

// compileMemory lowers the instructions that make objects or reach into them.
func (b *builder) compileMemory(v ssa.Value, dst operand) {
	switch in := v.(type) {
	case *ssa.Alloc:
		if dst.Elem.Size == 0 {
			b.emit(Instr{Op: OpGlobal, Imm: Word(b.global(b.machine.Var("Zero")))}, dst)
			return
		}
		site := b.site(dst.Elem.Go, in)
		site.Private = !in.Heap
		b.emit(Instr{Op: OpNew, N: dst.Elem.Size, Detail: &Detail{Site: site}}, dst)
	case *ssa.MakeSlice:
		b.emit(Instr{Op: OpMakeSlice, N: dst.Elem.Size, Detail: &Detail{Site: b.site(dst.Elem.Go, in)}}, dst, b.use(in.Len), b.use(in.Cap))
	case *ssa.MakeMap:
		b.emit(Instr{Op: OpMakeMap, Detail: &Detail{Site: b.site(mapHeader, in)}}, dst)
	case *ssa.MakeChan:
		b.emit(Instr{Op: OpMakeChan, N: dst.Elem.Size, Detail: &Detail{Site: b.site(channelHeader, in)}}, dst, b.use(in.Size))
	case *ssa.FieldAddr:
		x := b.use(in.X)
		b.emit(Instr{Op: OpOffset, Imm: Word(x.Elem.Fields[in.Field].Offset)}, dst, x)
	case *ssa.IndexAddr:
		x, index := b.use(in.X), b.use(in.Index)
		if x.Kind == reflect.Slice {
			b.emit(Instr{Op: OpIndexSlice, N: x.Elem.Size}, dst, x, index)
		} else {
			b.emit(Instr{Op: OpIndexArray, N: x.Elem.Elem.Size, Imm: Word(x.Elem.Len)}, dst, x, index)
		}
	case *ssa.Index:
		if slices.Contains(b.schedule.misordered, ssa.Instruction(in)) {
			b.emit(Instr{Op: OpApproximate}, nothing)
		}
		if x, index := b.use(in.X), b.use(in.Index); x.Kind == reflect.String {
			b.emit(Instr{Op: OpIndexString}, dst, x, index)
		} else {
			b.emit(Instr{Op: OpIndexValue, N: x.Elem.Size, Imm: Word(x.Len)}, dst, x, index)
		}
	case *ssa.Lookup:
		x, key := b.use(in.X), b.use(in.Index)
		b.emit(Instr{Op: OpLookup, Imm: Bool(in.CommaOk), Detail: &Detail{Type: b.container(x.Go)}}, dst, x, key)
	case *ssa.Slice:
		b.checkMake(in)
		x, low, high, limit := b.use(in.X), b.use(in.Low), b.use(in.High), b.use(in.Max)
		b.emit(Instr{Op: OpSlice, Detail: &Detail{From: x.Type, Words: []Reg{low.reg, high.reg, limit.reg}}}, dst, x, low, high, limit)
	case *ssa.SliceToArrayPointer:
		b.emit(Instr{Op: OpSliceToArray, Imm: Word(dst.Elem.Len)}, dst, b.use(in.X))
	default:
		b.unsupported(fmt.Sprintf("%T", v))
	}
}

// closure makes a function value. In memory that is the function's ID, and then what it captures.
func (b *builder) closure(dst operand, fn *Func, captured []operand) operand {
	parts := []types.Type{scalar}
	for _, o := range captured {
		parts = append(parts, o.Go)
	}
	detail := &Detail{Func: fn, Words: words(captured), Site: b.site(tupleOf(parts...), nil)}
	return b.emit(Instr{Op: OpClosure, Detail: detail}, dst, captured...)
}

func (b *builder) startRange(in *ssa.Range, dst operand) {
	x := b.use(in.X)
	if x.Kind == reflect.String {
		b.emit(Instr{Op: OpRangeString, Detail: &Detail{Site: b.site(stringIterator, nil)}}, dst, x)
		return
	}
	iterator := b.site(mapIterator, nil)
	b.emit(Instr{Op: OpRangeMap, Detail: &Detail{Type: b.container(x.Go), Site: iterator}}, dst, x)
}

func (b *builder) next(in *ssa.Next, dst operand) {
	op, ranged := OpNextString, b.container(in.Iter.(*ssa.Range).X.Type())
	if !in.IsString {
		op = OpNextMap
		b.emit(Instr{Op: OpRangeMap, Imm: ForNewKeys, Detail: &Detail{Type: ranged}}, nothing, b.use(in.Iter))
	}
	b.emit(Instr{Op: op, Detail: &Detail{Type: dst.Type, From: ranged}}, dst, b.use(in.Iter))
}

// The fields of the tuple that an OpSelect yields, which are SSA's. The first is the index of the case.
const (
	selectOK       = 1 // a receive got an item, and did not find the channel closed
	selectReceived = 2 // the item of the first case that receives; those of the others follow
)

// communicate lowers a select statement. A lone send or receive is a select with one case.
func (b *builder) communicate(dst operand, blocking bool, states ...*ssa.SelectState) {
	var cases []Case
	var sources []operand
	received := selectReceived
	for _, state := range states {
		channel := b.use(state.Chan)
		arm := Case{Send: state.Dir == types.SendOnly, Chan: channel.reg, Type: b.container(channel.Go)}
		sources = append(sources, channel)
		if arm.Send {
			sent := b.use(state.Send)
			arm.Value, sources = sent.reg, append(sources, sent)
		} else {
			arm.Value = field(dst, received).reg
			received++
		}
		cases = append(cases, arm)
	}
	b.emit(Instr{Op: OpSelect, N: dst.Size, Imm: Bool(!blocking), Detail: &Detail{Cases: cases}}, dst, sources...)
	for i := selectReceived; i < received; i++ {
		b.noteReceipt(field(dst, i))
	}
}

func (b *builder) receive(in *ssa.UnOp, dst operand) {
	outcome := b.temp(tupleOf(scalar, scalar, b.typeOf(in.X.Type()).Elem.Go))
	b.communicate(outcome, true, &ssa.SelectState{Dir: types.RecvOnly, Chan: in.X})
	if !in.CommaOk {
		b.move(dst, field(outcome, selectReceived))
		return
	}
	b.move(field(dst, 0), field(outcome, selectReceived))
	b.movePart(field(dst, 1), field(outcome, selectOK), dst)
}

func (b *builder) unary(in *ssa.UnOp, dst operand) {
	switch {
	case in.Op == token.ARROW:
		b.receive(in, dst)
	case isInitGuard(in.X):
		b.emit(Instr{Op: OpConst}, dst) // false: not yet initialised
	case in.Op == token.MUL:
		b.load(in, dst)
	case in.Op == token.NOT:
		b.emit(Instr{Op: OpNot}, dst, b.use(in.X))
	case in.Op == token.XOR:
		b.narrow(b.emit(Instr{Op: OpXor}, dst, b.use(in.X), b.word(scalar, ^Word(0))))
	case dst.Integer():
		b.narrow(b.emit(Instr{Op: OpSub}, dst, b.word(scalar, 0), b.use(in.X)))
	default:
		b.emit(Instr{Op: OpNegate, N: dst.Size}, dst, b.use(in.X))
	}
}

// narrow wraps an integer round at the width of its type.
func (b *builder) narrow(o operand) {
	switch spare := o.SpareBits(); {
	case spare > 0 && o.Signed():
		b.emit(Instr{Op: OpExtendSigned, N: spare}, o, o)
	case spare > 0:
		b.emit(Instr{Op: OpExtendUnsigned, N: spare}, o, o)
	}
}

var integerOps = map[token.Token]Op{
	token.ADD: OpAdd, token.SUB: OpSub, token.MUL: OpMul,
	token.AND: OpAnd, token.OR: OpOr, token.XOR: OpXor, token.AND_NOT: OpAndNot,
}

func (b *builder) binary(in *ssa.BinOp, dst operand) {
	if bound := delayBound(in); bound != nil && dst.Integer() && b.fn.Role == load.Student {
		b.narrow(b.emit(Instr{Op: OpAddImm, Imm: 1}, dst, b.use(in.X)))
		b.emit(Instr{Op: OpSkipDelay, Detail: &Detail{Type: dst.Type}}, dst, dst, b.use(bound))
		return
	}
	if c, ok := in.Y.(*ssa.Const); ok && in.Op == token.ADD && dst.Signed() {
		b.narrow(b.emit(Instr{Op: OpAddImm, Imm: Word(c.Int64())}, dst, b.use(in.X)))
		return
	}
	op, x, y := in.Op, b.use(in.X), b.use(in.Y)
	switch op {
	case token.EQL, token.NEQ:
		b.equality(in, dst, x, y)
		return
	case token.GTR:
		op, x, y = token.LSS, y, x
	case token.GEQ:
		op, x, y = token.LEQ, y, x
	}
	instr := Instr{Op: integerOps[op]}
	switch {
	case op == token.LSS && x.Signed():
		instr.Op = OpLess
	case op == token.LEQ && x.Signed():
		instr.Op = OpLessEq
	case op == token.LSS && x.Integer():
		instr.Op = OpLessUnsigned
	case op == token.LEQ && x.Integer():
		instr.Op = OpLessEqUnsigned
	case op == token.QUO && x.Signed():
		instr.Op = OpQuo
	case op == token.REM && x.Signed():
		instr.Op = OpRem
	case instr.Op == OpNop || !x.Integer():
		instr = Instr{Op: OpArithmetic, Imm: Word(op), Detail: &Detail{Type: x.Type, From: y.Type}}
	}
	b.narrow(b.emit(instr, dst, x, y))
}

func (b *builder) equality(in *ssa.BinOp, dst, x, y operand) {
	// The first word alone tells whether a slice, map, function or interface is nil.
	withNil := isNil(in.X) || isNil(in.Y)
	oneWord := x.Plain && x.Size == 1 || withNil
	if x.Kind == reflect.Pointer && x.Elem.Size == 0 && !withNil && b.fn.Role == load.Student {
		b.emit(Instr{Op: OpApproximate}, nothing) // Go leaves it open whether two such variables have one address
	}
	switch {
	case oneWord && in.Op == token.EQL:
		b.emit(Instr{Op: OpEq}, dst, x, y)
	case oneWord:
		b.emit(Instr{Op: OpNe}, dst, x, y)
	default:
		b.emit(Instr{Op: OpEqual, Detail: &Detail{Type: x.Type}}, dst, x, y)
		if in.Op == token.NEQ {
			b.emit(Instr{Op: OpNot}, dst, dst)
		}
	}
}

func isNil(v ssa.Value) bool {
	c, ok := v.(*ssa.Const)
	return ok && c.IsNil()
}

func (b *builder) convert(origin ssa.Value, dst, x operand) {
	switch {
	case dst.Kind == reflect.UnsafePointer || x.Kind == reflect.UnsafePointer:
		b.unsupported("unsafe.Pointer")
		b.emit(Instr{Op: OpZero, N: dst.Size}, dst)
	case dst.Integer() && x.Integer():
		b.narrow(b.move(dst, x))
	case dst.Kind == x.Kind:
		b.move(dst, x)
	default:
		detail := &Detail{Type: dst.Type, From: x.Type}
		if dst.Kind == reflect.Slice {
			detail.Site = b.growthSite(dst.Elem, origin)
			if conversion, ok := origin.(*ssa.Convert); ok && is[*ssa.Const](conversion.X) {
				detail.Site.Block, detail.Site.RoomVaries = Block{}, false // a constant gets no spare room
			}
		}
		b.narrow(b.emit(Instr{Op: OpConvert, Detail: detail}, dst, x))
	}
}
