package code

import (
	"go/constant"
	"go/token"
	"go/types"
	"math"
	"reflect"
	"slices"

	"golang.org/x/tools/go/ssa"

	"turnstile/harness/internal/load"
)

// builder compiles one function. Every SSA value gets registers of its own.
type builder struct {
	*compiler
	fn       *Func
	operands map[ssa.Value]operand
	pos      token.Pos       // given to each instruction that is emitted
	current  ssa.Instruction // the one that is being lowered
	schedule *schedule
	defers   operand                   // the registers of Func.Defers
	starts   map[*ssa.BasicBlock]int32 // the index of each block's first instruction
	jumps    map[int32]*ssa.BasicBlock // where each jump goes, by its index, until all blocks have been placed
	mutes    map[*ssa.Call]int32       // the OpMute before each call that yields or draws a random number
}

// operand is a value in registers, or a part of one.
type operand struct {
	value int32 // index into Func.values
	reg   Reg
	*Type
}

// nothing stands for a result or an operand that an instruction does not have.
var nothing = operand{value: -1, reg: None}

func (o operand) part(offset int32, t *Type) operand { return operand{o.value, o.reg + offset, t} }

func (c *compiler) newBuilder(fn *Func) *builder {
	return &builder{compiler: c, fn: fn, operands: map[ssa.Value]operand{}}
}

// temp returns fresh registers for a value of the given type.
func (b *builder) temp(goType types.Type) operand {
	t := b.typeOf(goType)
	o := operand{int32(len(b.fn.values)), b.fn.Size, t}
	b.fn.values = append(b.fn.values, value{reg: o.reg, typ: t})
	b.fn.Size += t.Size
	if b.fn.Size > MaxWords {
		b.tooLarge(b.pos)
	}
	return o
}

// result returns the registers of a parameter or of an instruction's value.
func (b *builder) result(v ssa.Value) operand {
	o, known := b.operands[v]
	if !known {
		o = b.temp(v.Type())
		b.operands[v] = o
	}
	return o
}

// use returns registers that hold v. Constants are loaded anew for each use, so that they are never
// part of a state for long.
func (b *builder) use(v ssa.Value) operand {
	if o, known := b.operands[v]; known {
		return o
	}
	switch v := v.(type) {
	case nil:
		return nothing
	case *ssa.Const:
		return b.constant(v)
	case *ssa.Function:
		return b.word(v.Type(), Word(b.function(v).ID))
	case *ssa.Global:
		return b.globalAddress(v)
	}
	return b.result(v)
}

func (b *builder) globalAddress(v *ssa.Global) operand {
	if b.source.Lacks[v.Object()] {
		b.unsupported(v.String())
	}
	index := b.global(v)
	// A model's variable joins the state once anything but the model's own assignments touches it.
	store, _ := b.current.(*ssa.Store)
	assigned := store != nil && store.Addr == v && b.fn.Role == load.Model
	if b.roles[v.Pkg.Pkg] == load.Model && b.Globals[index].Size > 0 && !assigned {
		b.Globals[index].Fixed = false
	}
	return b.emit(Instr{Op: OpGlobal, Imm: Word(index)}, b.temp(v.Type()))
}

func (b *builder) useAll(values []ssa.Value) []operand {
	operands := make([]operand, len(values))
	for i, v := range values {
		operands[i] = b.use(v)
	}
	return operands
}

// word loads a constant of one word.
func (b *builder) word(t types.Type, w Word) operand {
	return b.emit(Instr{Op: OpConst, Imm: w}, b.temp(t))
}

// text loads a string constant.
func (b *builder) text(s string) operand { return b.word(types.Typ[types.String], b.intern(s)) }

func (b *builder) constant(c *ssa.Const) operand {
	t := b.typeOf(c.Type())
	float := func(f float64) Word {
		if t.Kind == reflect.Float32 || t.Kind == reflect.Complex64 {
			f = float64(float32(f))
		}
		return math.Float64bits(f)
	}
	switch {
	case c.Value == nil:
		return b.emit(Instr{Op: OpZero, N: t.Size}, b.temp(t.Go))
	case t.Kind == reflect.Bool:
		return b.word(t.Go, Bool(constant.BoolVal(c.Value)))
	case t.Kind == reflect.String && c.Value.Kind() == constant.String:
		return b.word(t.Go, b.intern(constant.StringVal(c.Value)))
	case t.Kind == reflect.String:
		return b.word(t.Go, b.intern(string(rune(c.Int64()))))
	case t.Signed():
		return b.word(t.Go, Word(c.Int64()))
	case t.Integer():
		return b.word(t.Go, c.Uint64())
	case t.Float():
		return b.word(t.Go, float(c.Float64()))
	}
	z := c.Complex128()
	return b.pair(b.temp(t.Go), b.word(scalar, float(real(z))), b.word(scalar, float(imag(z))))
}

// Bool returns the word that stands for a boolean.
func Bool(b bool) Word {
	if b {
		return 1
	}
	return 0
}

// pair fills dst with two scalar words.
func (b *builder) pair(dst, first, second operand) operand {
	b.emit(Instr{Op: OpMove, N: 1}, dst, first)
	b.movePart(dst.part(1, second.Type), second, dst)
	return dst
}

func (b *builder) move(dst, src operand) operand {
	return b.emit(Instr{Op: OpMove, N: dst.Size}, dst, src)
}

// movePart sets one word of a value whose other words have been set. Liveness takes any write for one of
// the whole value, so that is named as a source too, or else the other words would seem dead.
func (b *builder) movePart(part, src, whole operand) {
	b.emit(Instr{Op: OpMove, N: 1}, part, src, whole)
}

// emit adds an instruction that computes dst. The first three sources become A, B and C; all of
// them are recorded as used.
func (b *builder) emit(in Instr, dst operand, sources ...operand) operand {
	flow := dataflow{def: dst.value}
	in.Dst = dst.reg
	regs := [...]*Reg{&in.A, &in.B, &in.C}
	for i, source := range sources {
		if i < len(regs) {
			*regs[i] = source.reg
		}
		if source != nothing {
			flow.uses = append(flow.uses, source.value)
		}
	}
	b.fn.Code = append(b.fn.Code, in)
	b.fn.Pos = append(b.fn.Pos, b.pos)
	b.fn.flow = append(b.fn.flow, flow)
	return dst
}

// here returns the index that the next instruction will have.
func (b *builder) here() int32 { return int32(len(b.fn.Code)) }

// words lists the registers of the operands.
func words(operands []operand) []Reg {
	var regs []Reg
	for _, o := range operands {
		for i := range o.Size {
			regs = append(regs, o.reg+i)
		}
	}
	return regs
}

func (b *builder) compileBody() {
	source := b.fn.Source
	b.fn.Wrapper, b.pos = isWrapper(source), source.Pos()
	if source.Blocks == nil { // it is only declared, but its frame must still hold the arguments
		b.unsupported(source.String())
		b.fn.Size += b.typeOf(source.Signature.Params()).Size
		if receiver := source.Signature.Recv(); receiver != nil {
			b.fn.Size += b.typeOf(receiver.Type()).Size
		}
		return
	}
	for _, param := range source.Params {
		b.fn.Params += b.result(param).Size
	}
	for _, free := range source.FreeVars {
		b.fn.FreeVars += b.result(free).Size
	}
	b.starts, b.jumps = map[*ssa.BasicBlock]int32{}, map[int32]*ssa.BasicBlock{}
	b.schedule = newSchedule(source)
	if !inLibrary(b.fn.Role) { // the library is right in any order that Go allows
		b.reorder(source, b.schedule)
	}
	if source.Recover != nil {
		b.prepareRecovery()
	}
	for _, block := range source.Blocks {
		b.compileBlock(block)
	}
	if source.Recover != nil {
		b.fn.Unwinding = b.here()
		b.emit(Instr{Op: OpNop}, nothing)
		b.runDefers()
		b.jump(source.Recover)
	}
	for pc, target := range b.jumps {
		b.fn.Code[pc].N = b.starts[target]
	}
}

// prepareRecovery makes the list of deferred calls, and keeps alive the variables that the function
// returns after a recovered panic.
func (b *builder) prepareRecovery() {
	b.defers = b.emit(Instr{Op: OpNew, N: 1, Detail: &Detail{Site: b.site(pointer, nil)}}, b.temp(pointer))
	b.fn.Defers, b.fn.kept = b.defers.reg, []int32{b.defers.value}
	for _, instr := range b.fn.Source.Recover.Instrs {
		if read, ok := instr.(*ssa.UnOp); ok {
			b.fn.kept = append(b.fn.kept, b.emit(Instr{Op: OpZero, N: 1}, b.result(read.X)).value)
		}
	}
}

// runDefers emits a loop of three instructions that makes the deferred calls.
func (b *builder) runDefers() {
	next := b.here()
	deferred := b.emit(Instr{Op: OpNextDefer, N: next + 3}, b.temp(pointer), b.defers)
	b.emit(Instr{Op: OpCallValue, Detail: &Detail{}}, nothing, deferred)
	b.emit(Instr{Op: OpJump, N: next}, nothing)
}

func (b *builder) compileBlock(block *ssa.BasicBlock) {
	b.starts[block] = b.here()
	loops := slices.ContainsFunc(block.Preds, func(pred *ssa.BasicBlock) bool { return pred.Index >= block.Index })
	// A computation can be interrupted only at an OpTick. So each loop gets one, and so does each function
	// that could recurse without end, which a model's cannot.
	if !b.fn.Wrapper && (loops || block.Index == 0 && b.fn.Role != load.Model) {
		if at := slices.IndexFunc(block.Instrs, func(i ssa.Instruction) bool { return i.Pos().IsValid() && !isPhi(i) }); at >= 0 {
			b.pos = block.Instrs[at].Pos()
		}
		b.emit(Instr{Op: OpTick}, nothing)
	}
	for _, instr := range b.schedule.blocks[block.Index] {
		b.current = instr
		if instr.Pos().IsValid() && !isPhi(instr) {
			b.pos = instr.Pos()
		}
		b.compileInstr(instr)
	}
}

func isPhi(instr ssa.Instruction) bool { return is[*ssa.Phi](instr) }

func (b *builder) jump(target *ssa.BasicBlock) {
	b.jumps[b.here()] = target
	b.emit(Instr{Op: OpJump}, nothing)
}

// branch lowers an if. The false edge needs code of its own only if it has φ-nodes to assign.
func (b *builder) branch(instr *ssa.If) {
	block := instr.Block()
	condition := b.use(instr.Cond)
	test := b.here()
	b.emit(Instr{Op: OpJumpUnless}, nothing, condition)
	if !isPhi(block.Succs[1].Instrs[0]) {
		b.jumps[test] = block.Succs[1]
		b.edge(block, block.Succs[0], true)
		return
	}
	b.edge(block, block.Succs[0], false)
	b.fn.Code[test].N = b.here()
	b.edge(block, block.Succs[1], true)
}

// edge assigns the φ-nodes of to, all at once, and goes there.
func (b *builder) edge(from, to *ssa.BasicBlock, mayFallThrough bool) {
	index := slices.Index(to.Preds, from)
	var sources []operand
	for _, instr := range to.Instrs {
		phi, ok := instr.(*ssa.Phi)
		if !ok {
			break
		}
		source := b.use(phi.Edges[index])
		if other, ok := phi.Edges[index].(*ssa.Phi); ok && other != phi && other.Block() == to {
			source = b.move(b.temp(phi.Type()), source) // it may be assigned before it is read, as in a swap
		}
		sources = append(sources, source)
	}
	for i, source := range sources {
		if dst := b.result(to.Instrs[i].(*ssa.Phi)); dst != source {
			b.move(dst, source)
		}
	}
	if !mayFallThrough || to.Index != from.Index+1 {
		b.jump(to)
	}
}

// unsupported ends the run if it ever gets here. Libraries hold such code on paths that few take.
func (b *builder) unsupported(what string) {
	b.emit(Instr{Op: OpUnsupported}, nothing, b.text(what))
}
