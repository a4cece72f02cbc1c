package code

import "slices"

// Quick is an instruction as the interpreter's hot loop runs it. It points to the next, so jumps cost
// nothing. Where one instruction only prepares an operand for the next, the two are fused into one
// Quick (a superinstruction), and the register between them is never written. A Quick may also stand
// for the whole call of a tiny function.
//
// Frames, states and traces know only the plain code. A fused instruction that the hot loop cannot
// run, as when it would panic, has no effect: the interpreter then runs its parts one by one.
type Quick struct {
	Instr
	Next   *Quick
	Target *Quick // of a branch
	PC     int32  // of its first part
	Fused  bool
}

// quicken gives each instruction of a finished function the Quick that begins with it.
func (f *Func) quicken() {
	uses := make([]int32, len(f.values))
	for _, flow := range f.flow {
		for _, v := range flow.uses {
			uses[v]++
		}
	}
	for _, v := range f.kept {
		uses[v]++
	}

	// Backwards, so that an instruction can be fused with a Quick that is fused already.
	f.Quick = make([]Quick, len(f.Code))
	for pc := int32(len(f.Code)) - 1; pc >= 0; pc-- {
		q := Quick{Instr: f.Code[pc], Next: f.quickAt(pc + 1)}
		if access, ok := inlined(q.Instr); ok {
			q.Instr, q.Fused = access, true
		}
		switch v := f.flow[pc].def; {
		case q.Fused:
		case q.Op == OpJump:
			q.Op, q.Next = OpNop, f.quickAt(q.N)
		case q.Op == OpJumpUnless:
			q.Op, q.B, q.Imm, q.Target = OpIfEq, None, 0, f.quickAt(q.N)
		case v >= 0 && uses[v] == 1 && f.values[v].typ.Size == 1 && q.Next != nil:
			if both := f.Quick[pc+1]; fuse(q.Instr, &both.Instr) {
				q = both
				q.Fused = true
			}
		}
		q.PC = pc
		f.Quick[pc] = q
	}
}

// inlined returns the one instruction that does the work of a call, if the function only loads or stores a
// field for a model. A scenario's counters are read and written so, and that is a third of all calls.
//
// Such a function has three instructions: it takes the address of a field of its receiver, which is in
// register 0; it loads that word, or stores its argument from register 1 there; and it returns.
func inlined(call Instr) (access Instr, ok bool) {
	if call.Op != OpCall || len(call.Func.Code) != 3 {
		return Instr{}, false
	}
	field, access, ret := call.Func.Code[0], call.Func.Code[1], call.Func.Code[2]
	if field.Op != OpOffset || field.A != 0 || access.A != field.Dst || access.N != 1 || ret.Op != OpReturn || len(call.Words) == 0 {
		return Instr{}, false
	}
	access.A, access.Imm = call.Words[0], field.Imm
	switch {
	case access.Op == OpLoadRaw && call.Dst != None && slices.Equal(ret.Words, []Reg{access.Dst}):
		access.Dst = call.Dst
		return access, true
	case access.Op == OpStoreRaw && access.B == 1 && len(call.Words) == 2 && len(ret.Words) == 0:
		access.B = call.Words[1]
		return access, true
	}
	return Instr{}, false
}

// quickAt returns the instruction that control gets to from pc, past any jumps.
func (f *Func) quickAt(pc int32) *Quick {
	if int(pc) == len(f.Code) {
		return nil
	}
	for f.Code[pc].Op == OpJump { // this ends, since every loop has an OpTick in it
		pc = f.Code[pc].N
	}
	return &f.Quick[pc]
}

var (
	// unless gives the branch that is taken when a comparison is false.
	unless = map[Op]Op{OpEq: OpIfNe, OpNe: OpIfEq, OpLess: OpIfGreaterEq, OpLessEq: OpIfGreater}
	// mirrored gives the branch that does the same with its operands exchanged.
	mirrored = map[Op]Op{
		OpIfEq: OpIfEq, OpIfNe: OpIfNe,
		OpIfLess: OpIfGreater, OpIfLessEq: OpIfGreaterEq, OpIfGreater: OpIfLess, OpIfGreaterEq: OpIfLessEq,
	}
)

// fuse makes second do the work of first too, if it can. The result of first has no other use.
func fuse(first Instr, second *Instr) bool {
	asA, asB := second.A == first.Dst, second.B == first.Dst
	switch {
	case second.Op == OpMove && second.N == 1 && asA && (first.Op.isBinary() || first.Op == OpAddImm || first.Op == OpConst):
		first.Dst = second.Dst
		*second = first
	case first.Op == OpOffset && second.Op.takesOffset() && asA:
		second.A, second.Imm = first.A, second.Imm+first.Imm
	case unless[first.Op] != OpNop && second.Op == OpIfEq && asA && second.B == None && second.Imm == 0:
		second.Op, second.A, second.B, second.Imm = unless[first.Op], first.A, first.B, first.Imm
	case !second.Op.isBinary() && !second.Op.isBranch():
		return false
	case first.Op == OpConst && asB:
		second.B, second.Imm = None, first.Imm
	case first.Op == OpConst && asA && second.Op.isBranch() && second.B != None:
		second.Op, second.A, second.B, second.Imm = mirrored[second.Op], second.B, None, first.Imm
	case first.Op == OpMove && asA:
		second.A = first.A
	case first.Op == OpMove && asB:
		second.B = first.A
	default:
		return false
	}
	return true
}

// isBinary reports whether the operation makes a word from A and B. In quick code, Imm stands in for
// a B that is None.
func (op Op) isBinary() bool { return OpAdd <= op && op <= OpLessEqUnsigned }

func (op Op) isBranch() bool { return OpIfEq <= op && op <= OpIfGreaterEq }

// takesOffset reports whether the operation adds Imm to the pointer A, once it has seen that it is not nil.
func (op Op) takesOffset() bool { return OpLoad <= op && op <= OpOffset }
