package vm

import "turnstile/harness/internal/code"

// execute runs g until it stops at a point, falls asleep or has no frame left. The switch holds the
// frequent instructions only, and is the interpreter's hot loop.
func (m *Machine) execute(g *Goroutine) {
	observed := m.Observer != nil
frames:
	for len(g.frames) > 0 {
		f := g.frame()
		instrs, r := f.Func.Code, g.regs[f.base:]
		for pc := f.PC; ; pc++ {
			f.PC = pc
			in := &instrs[pc]
			if observed {
				m.Observer(Event{Kind: Executing, Goroutine: g})
			}
			switch in.Op {
			case code.OpNop:
			case code.OpConst:
				r[in.Dst] = in.Imm
			case code.OpZero:
				clear(r[in.Dst : in.Dst+in.N])
			case code.OpMove:
				if in.N == 1 {
					r[in.Dst] = r[in.A]
				} else {
					copy(r[in.Dst:in.Dst+in.N], r[in.A:])
					m.charge(int(in.N))
				}
			case code.OpAdd:
				r[in.Dst] = r[in.A] + r[in.B]
			case code.OpAddImm:
				r[in.Dst] = r[in.A] + in.Imm
			case code.OpSub:
				r[in.Dst] = r[in.A] - r[in.B]
			case code.OpMul:
				r[in.Dst] = r[in.A] * r[in.B]
			case code.OpAnd:
				r[in.Dst] = r[in.A] & r[in.B]
			case code.OpOr:
				r[in.Dst] = r[in.A] | r[in.B]
			case code.OpXor:
				r[in.Dst] = r[in.A] ^ r[in.B]
			case code.OpAndNot:
				r[in.Dst] = r[in.A] &^ r[in.B]
			case code.OpEq:
				r[in.Dst] = code.Bool(r[in.A] == r[in.B])
			case code.OpNe:
				r[in.Dst] = code.Bool(r[in.A] != r[in.B])
			case code.OpLess:
				r[in.Dst] = code.Bool(int64(r[in.A]) < int64(r[in.B]))
			case code.OpLessEq:
				r[in.Dst] = code.Bool(int64(r[in.A]) <= int64(r[in.B]))
			case code.OpLessUnsigned:
				r[in.Dst] = code.Bool(r[in.A] < r[in.B])
			case code.OpLessEqUnsigned:
				r[in.Dst] = code.Bool(r[in.A] <= r[in.B])
			case code.OpNot:
				r[in.Dst] = r[in.A] ^ 1
			case code.OpExtendSigned:
				r[in.Dst] = Word(int64(r[in.A]<<(in.N&63)) >> (in.N & 63))
			case code.OpExtendUnsigned:
				r[in.Dst] = r[in.A] << (in.N & 63) >> (in.N & 63)

			case code.OpJump:
				pc = in.N - 1
			case code.OpJumpUnless:
				if r[in.A] == 0 {
					pc = in.N - 1
				}
			case code.OpTick:
				if !m.tick(f.quiet) {
					return
				}
			case code.OpCall:
				gather(m.push(g, in.Func), r, in.Words)
				continue frames
			case code.OpCallValue:
				gather(m.pushValue(g, r[in.A]), r, in.Words)
				continue frames
			case code.OpCallMethod:
				gather(m.pushMethod(g, r[in.A], r[in.A+1], in.Imm), r, in.Words)
				continue frames
			case code.OpReturn:
				g.ret(r, in.Words)
				continue frames
			case code.OpNextDefer:
				if r[in.Dst] = m.nextDeferred(r[in.A]); r[in.Dst] == noneDeferred {
					r[in.Dst], pc = 0, in.N-1
				}
			case code.OpPanic, code.OpGoexit, code.OpUnwind, code.OpExit:
				m.abandon(g, in, r)
				continue frames

			case code.OpGlobal:
				r[in.Dst] = m.globals[in.Imm]
			case code.OpNew:
				r[in.Dst] = m.allocate(in.Site, int(in.N))
			case code.OpOffset:
				if r[in.A] == 0 {
					raiseNil()
				}
				r[in.Dst] = r[in.A] + in.Imm
			case code.OpIndexArray:
				if r[in.A] == 0 {
					raiseNil()
				}
				r[in.Dst] = r[in.A] + inRange(r[in.B], in.Imm)*Word(in.N)
			case code.OpIndexSlice:
				r[in.Dst] = r[in.A] + inRange(r[in.B], r[in.A+1])*Word(in.N)
			case code.OpLoad, code.OpLoadRaw:
				p := r[in.A]
				if p == 0 {
					raiseNil()
				}
				if in.Op == code.OpLoad && m.Facts.watched[m.siteOf(p)] && !m.admit(g, p, int(in.N), false) {
					return
				}
				if in.N == 1 {
					r[in.Dst] = m.mem[indexOf(p)]
				} else {
					copy(r[in.Dst:], m.words(p, int(in.N)))
					m.charge(int(in.N))
				}
			case code.OpStore, code.OpStoreRaw:
				p := r[in.A]
				if baseOf(p) <= m.romEnd {
					m.checkWritable(p)
				}
				if in.Op == code.OpStore && baseOf(p) <= m.fresh && !m.admit(g, p, int(in.N), true) {
					return
				}
				if observed {
					m.Observer(Event{Kind: Storing, Goroutine: g, Address: p, Size: int(in.N)})
				}
				if in.N == 1 {
					m.mem[indexOf(p)] = r[in.B]
				} else {
					copy(m.words(p, int(in.N)), r[in.B:])
				}
			case code.OpTouch:
				m.touch(g, r[in.A], int(in.N), r[in.B])
			case code.OpHappensBefore:
				m.history.release(g, r[in.A])
			case code.OpHappensAfter:
				m.history.acquire(g, r[in.A])

			default:
				if in.Op.IsPoint() && !m.point(g, in, r) || !in.Op.IsPoint() && !m.operate(g, in, r) {
					return
				}
			}
		}
	}
}

// ret pops a frame, and hands the listed registers to its caller.
func (g *Goroutine) ret(r []Word, results []code.Reg) {
	if g.frames = g.frames[:len(g.frames)-1]; len(g.frames) == 0 {
		return
	}
	caller := g.frame()
	if dst := caller.Func.Code[caller.PC].Dst; dst != code.None {
		gather(g.regs[caller.base+dst:], r, results)
	}
	caller.PC++
}

// operate runs one of the rarer instructions that are no points, or reports that g stops there.
func (m *Machine) operate(g *Goroutine, in *code.Instr, r []Word) bool {
	switch in.Op {
	case code.OpArithmetic:
		m.arithmetic(in, r)
	case code.OpNegate:
		for i := range in.N {
			r[in.Dst+i] = fromFloat(-toFloat(r[in.A+i]))
		}
	case code.OpEqual:
		r[in.Dst] = code.Bool(m.equal(in.Type, r[in.A:], r[in.B:]))
	case code.OpMinMax:
		r[in.Dst] = m.extreme(in.Type, r[in.A], r[in.B], in.Imm == 1)
	case code.OpConvert:
		m.convert(g, in, r)
	case code.OpCallHost:
		m.callHost(g, in, r)
	case code.OpClosure:
		p := m.allocate(in.Site, 1+len(in.Words))
		m.mem[baseOf(p)] = Word(in.Func.ID)
		gather(m.mem[baseOf(p)+1:], r, in.Words)
		r[in.Dst] = p
	case code.OpDefer:
		link := m.clone(m.DeferSite, []Word{m.mem[indexOf(r[in.B])], r[in.A]})
		m.mem[indexOf(r[in.B])] = link
	case code.OpRecover:
		r[in.Dst], r[in.Dst+1] = m.recover(g)
	case code.OpBox:
		value := m.box(in.Type, r[in.A:])
		r[in.Dst], r[in.Dst+1] = value[0], value[1]
	case code.OpAssert:
		m.assert(in, r)
	case code.OpMakeChan:
		r[in.Dst] = m.makeChan(in.Site, r[in.A], in.N)
	case code.OpIndexValue, code.OpIndexString, code.OpSlice, code.OpSliceToArray,
		code.OpMakeSlice, code.OpAppend, code.OpCopy, code.OpRangeString, code.OpNextString:
		m.onSequence(g, in, r)
	case code.OpMakeMap, code.OpLookup, code.OpInsert, code.OpDelete, code.OpNextMap:
		return m.onMap(g, in, r)
	case code.OpClear, code.OpLen:
		return m.onContainer(g, in, r)
	case code.OpOrder:
		g.after = m.history.used
		m.history.release(g, commonKey)
	case code.OpAbandon:
		m.abandonQueue(r[in.A])
	default:
		return m.intrinsic(g, in, r)
	}
	return true
}
