package vm

import "turnstile/harness/internal/code"

// compute is the interpreter's hot loop. It runs g from the given instruction for as long as that is
// simple, and returns the first instruction that is not: one that is rare, may panic or race, or needs
// more memory. It follows calls and returns, so that one belongs to the frame that is innermost by then.
//
// It calls no other function, so that its variables can stay in the processor's registers.
func (m *Machine) compute(g *Goroutine, in *code.Quick) *code.Quick {
	r := g.regs[g.frame().base:]
	for {
		next := in.Next
		switch in.Op {
		case code.OpNop:
		case code.OpConst:
			r[in.Dst] = in.Imm
		case code.OpZero:
			if in.N >= wordsPerTick {
				return in
			}
			for reg := in.Dst; reg < in.Dst+in.N; reg++ { // clear would be a call
				r[reg] = 0
			}
		case code.OpMove:
			if in.N == 1 {
				r[in.Dst] = r[in.A]
			} else if !copyFew(r[in.Dst:], r[in.A:], in.N) {
				return in
			}
		case code.OpAdd:
			r[in.Dst] = r[in.A] + right(in, r)
		case code.OpAddImm:
			r[in.Dst] = r[in.A] + in.Imm
		case code.OpSub:
			r[in.Dst] = r[in.A] - right(in, r)
		case code.OpMul:
			r[in.Dst] = r[in.A] * right(in, r)
		case code.OpQuo:
			if right(in, r) == 0 {
				return in
			}
			r[in.Dst] = Word(int64(r[in.A]) / int64(right(in, r)))
		case code.OpRem:
			if right(in, r) == 0 {
				return in
			}
			r[in.Dst] = Word(int64(r[in.A]) % int64(right(in, r)))
		case code.OpAnd:
			r[in.Dst] = r[in.A] & right(in, r)
		case code.OpOr:
			r[in.Dst] = r[in.A] | right(in, r)
		case code.OpXor:
			r[in.Dst] = r[in.A] ^ right(in, r)
		case code.OpAndNot:
			r[in.Dst] = r[in.A] &^ right(in, r)
		case code.OpEq:
			r[in.Dst] = code.Bool(r[in.A] == right(in, r))
		case code.OpNe:
			r[in.Dst] = code.Bool(r[in.A] != right(in, r))
		case code.OpLess:
			r[in.Dst] = code.Bool(int64(r[in.A]) < int64(right(in, r)))
		case code.OpLessEq:
			r[in.Dst] = code.Bool(int64(r[in.A]) <= int64(right(in, r)))
		case code.OpLessUnsigned:
			r[in.Dst] = code.Bool(r[in.A] < right(in, r))
		case code.OpLessEqUnsigned:
			r[in.Dst] = code.Bool(r[in.A] <= right(in, r))
		case code.OpNot:
			r[in.Dst] = r[in.A] ^ 1
		case code.OpExtendSigned:
			r[in.Dst] = Word(int64(r[in.A]<<(in.N&63)) >> (in.N & 63))
		case code.OpExtendUnsigned:
			r[in.Dst] = r[in.A] << (in.N & 63) >> (in.N & 63)

		case code.OpIfEq:
			next = branch(in, r[in.A] == right(in, r))
		case code.OpIfNe:
			next = branch(in, r[in.A] != right(in, r))
		case code.OpIfLess:
			next = branch(in, int64(r[in.A]) < int64(right(in, r)))
		case code.OpIfLessEq:
			next = branch(in, int64(r[in.A]) <= int64(right(in, r)))
		case code.OpIfGreater:
			next = branch(in, int64(r[in.A]) > int64(right(in, r)))
		case code.OpIfGreaterEq:
			next = branch(in, int64(r[in.A]) >= int64(right(in, r)))
		case code.OpTick:
			if m.fuel <= 0 || m.allowance == thisPoint || g.frame().quiet {
				return in
			}
			m.fuel--
		case code.OpCall:
			depth, callee := len(g.frames), in.Func
			caller := &g.frames[depth-1]
			size := caller.Func.Size
			if depth == cap(g.frames) || int(size+callee.Size) > len(r) || !m.uses(DeadValues) {
				return in
			}
			caller.PC, g.frames = in.PC, g.frames[:depth+1]
			g.frames[depth] = Frame{Func: callee, base: caller.base + size, quiet: isQuiet(callee, caller.quiet)}
			arguments := r
			r, next = r[size:], &callee.Quick[0]
			gather(r, arguments, in.Words)
		case code.OpReturn:
			depth := len(g.frames) - 1
			if depth <= 0 {
				return in
			}
			caller, results := &g.frames[depth-1], r
			call := &caller.Func.Quick[caller.PC]
			g.frames, r, next = g.frames[:depth], g.regs[caller.base:], call.Next
			for i, reg := range in.Words {
				if call.Dst != code.None {
					r[int(call.Dst)+i] = results[reg]
				}
			}

		case code.OpGlobal:
			r[in.Dst] = m.globals[in.Imm]
		case code.OpOffset:
			if r[in.A] == 0 {
				return in
			}
			r[in.Dst] = r[in.A] + in.Imm
		case code.OpIndexArray:
			if r[in.A] == 0 || r[in.B] >= in.Imm {
				return in
			}
			r[in.Dst] = r[in.A] + r[in.B]*Word(in.N)
		case code.OpIndexSlice:
			if r[in.B] >= r[in.A+1] {
				return in
			}
			r[in.Dst] = r[in.A] + r[in.B]*Word(in.N)
		case code.OpLoad:
			if p := r[in.A]; p == 0 || m.Facts.mayWatch(m.siteOf(p), p+in.Imm, in.N) && !m.own(p) {
				return in
			}
			fallthrough
		case code.OpLoadRaw:
			p := r[in.A]
			if p != 0 && in.N == 1 {
				r[in.Dst] = m.mem[indexOf(p)+in.Imm]
			} else if p == 0 || !copyFew(r[in.Dst:], m.mem[indexOf(p)+in.Imm:], in.N) {
				return in
			}
		case code.OpStore:
			if p := r[in.A]; p == 0 || !m.own(p) {
				return in
			}
			fallthrough
		case code.OpStoreRaw:
			p := r[in.A]
			if baseOf(p) > m.romEnd && in.N == 1 {
				m.mem[indexOf(p)+in.Imm] = r[in.B]
			} else if baseOf(p) <= m.romEnd || !copyFew(m.mem[indexOf(p)+in.Imm:], r[in.B:], in.N) {
				return in
			}

		case code.OpHappensBefore, code.OpHappensAfter:
			if m.history.on {
				return in
			}
		case code.OpRecording:
			r[in.Dst] = code.Bool(m.Recording)
		case code.OpMute:
			m.muted = in.Imm == code.Muting && m.uses(DeadValues)
		default:
			return in
		}
		in = next
	}
}

// right returns the second operand of a binary operation.
func right(in *code.Quick, r []Word) Word {
	if in.B == code.None {
		return in.Imm
	}
	return r[in.B]
}

// branch returns the instruction that follows a branch.
func branch(in *code.Quick, taken bool) *code.Quick {
	if taken {
		return in.Target
	}
	return in.Next
}

// copyFew copies n words, unless they are so many that they cost fuel.
func copyFew(dst, src []Word, n int32) bool {
	if n >= wordsPerTick {
		return false
	}
	for i := range int(n) {
		dst[i] = src[i]
	}
	return true
}
