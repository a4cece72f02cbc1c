package vm

import "turnstile/harness/internal/code"

// execute runs g until it stops at a point, falls asleep or has no frame left.
func (m *Machine) execute(g *Goroutine) {
	for len(g.frames) > 0 {
		f := g.frame()
		// Without an Observer, compute runs as far as it can. It may stop at a fused instruction, whose first
		// part is still simple, so that part is then tried by itself.
		untried := true
		if m.Observer == nil {
			stop := m.compute(g, &f.Func.Quick[f.PC])
			f = g.frame()
			f.PC, untried = stop.PC, stop.Fused
		} else {
			m.Observer(Event{Kind: Executing, Goroutine: g})
		}

		in, r := &f.Func.Code[f.PC], g.regs[f.base:]
		goesOn := true
		switch {
		case in.Op.IsTransfer():
			m.transfer(g, in, r)
			continue
		case in.Op.IsPoint():
			goesOn = m.point(g, in, r)
		case in.Op == code.OpOffset && r[in.A] != 0: // mostly the first part of a load or store that is watched
			r[in.Dst] = r[in.A] + in.Imm
		case !untried || !m.computeOne(g, in):
			goesOn = m.operate(g, in, r)
		}
		if !goesOn {
			return
		}
		f.PC++
	}
}

// notSimple is an instruction at which compute stops.
var notSimple = code.Quick{Instr: code.Instr{Op: code.OpUnsupported}}

// computeOne runs one plain instruction if it is simple, and reports whether it was. A store never is
// while an Observer wants to be told of it.
func (m *Machine) computeOne(g *Goroutine, in *code.Instr) bool {
	if m.Observer != nil && (in.Op == code.OpStore || in.Op == code.OpStoreRaw) {
		return false
	}
	return m.compute(g, &code.Quick{Instr: *in, Next: &notSimple}) == &notSimple
}

// transfer runs an instruction that decides itself where g goes on.
func (m *Machine) transfer(g *Goroutine, in *code.Instr, r []Word) {
	switch in.Op {
	case code.OpJump:
		g.frame().PC = in.N
	case code.OpJumpUnless:
		g.frame().PC++
		if r[in.A] == 0 {
			g.frame().PC = in.N
		}
	case code.OpCall:
		gather(m.push(g, in.Func), r, in.Words)
	case code.OpCallValue:
		gather(m.pushValue(g, r[in.A]), r, in.Words)
	case code.OpCallMethod:
		gather(m.pushMethod(g, r[in.A], r[in.A+1], in.Imm), r, in.Words)
	case code.OpReturn:
		g.ret(r, in.Words)
	case code.OpNextDefer:
		r[in.Dst] = m.nextDeferred(r[in.A])
		g.frame().PC++
		if r[in.Dst] == noneDeferred {
			r[in.Dst], g.frame().PC = 0, in.N
		}
	default:
		m.sawBystanders = m.sawBystanders || in.Op == code.OpExit
		m.escape(g, in, r)
	}
}

// ret pops a frame, and hands the listed registers to its caller.
func (g *Goroutine) ret(r []Word, results []code.Reg) {
	g.frames = g.frames[:len(g.frames)-1]
	if len(g.frames) == 0 {
		return
	}
	caller := g.frame()
	if dst := caller.Func.Code[caller.PC].Dst; dst != code.None {
		gather(g.regs[caller.base+dst:], r, results)
	}
	caller.PC++
}

// operate runs an instruction that is no point and that compute has left, or reports that g stops there.
// Of those that compute knows, it gets only the hard cases: a division gets here only if it is by zero.
func (m *Machine) operate(g *Goroutine, in *code.Instr, r []Word) bool {
	switch in.Op {
	case code.OpZero:
		clear(r[in.Dst : in.Dst+in.N])
	case code.OpMove:
		copy(r[in.Dst:in.Dst+in.N], r[in.A:])
		m.charge(int(in.N))
	case code.OpQuo, code.OpRem:
		raise("integer divide by zero")
	case code.OpTick:
		return m.tick(g)
	case code.OpNew:
		r[in.Dst] = m.allocate(in.Site, int(in.N))
	case code.OpOffset:
		raiseNil()
	case code.OpIndexArray:
		if r[in.A] == 0 {
			raiseNil()
		}
		outOfRange(r[in.B], in.Imm)
	case code.OpIndexSlice:
		outOfRange(r[in.B], r[in.A+1])
	case code.OpLoad, code.OpLoadRaw:
		return m.load(g, in, r)
	case code.OpStore, code.OpStoreRaw:
		return m.store(g, in, r)
	case code.OpTouch:
		m.touch(g, r[in.A], int(in.N), r[in.B])
	case code.OpHappensBefore:
		m.history.release(g, r[in.A])
	case code.OpHappensAfter:
		m.history.acquire(g, r[in.A])
	case code.OpArithmetic:
		m.arithmetic(in, r)
	case code.OpNegate:
		for i := range in.N {
			r[in.Dst+i] = fromFloat(-toFloat(r[in.A+i]))
		}
	case code.OpEqual:
		r[in.Dst] = code.Bool(m.equal(in.Type, r[in.A:], r[in.B:]))
	case code.OpMinMax:
		r[in.Dst] = m.extreme(in.Type, r[in.A], r[in.B], in.Imm == code.OfMaximum)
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
	case code.OpAbandon:
		m.abandonQueue(r[in.A])
	default:
		return m.intrinsic(g, in, r)
	}
	return true
}

func (m *Machine) load(g *Goroutine, in *code.Instr, r []Word) bool {
	p, n := r[in.A], int(in.N)
	if p == 0 {
		raiseNil()
	}
	if in.Op == code.OpLoad && m.Facts.watched[m.siteOf(p)] != 0 && !m.admit(g, p, n, false) {
		return false
	}
	copy(r[in.Dst:], m.words(p, n))
	m.charge(n)
	return true
}

func (m *Machine) store(g *Goroutine, in *code.Instr, r []Word) bool {
	p, n := r[in.A], int(in.N)
	m.checkWritable(p)
	if in.Op == code.OpStore && !m.admit(g, p, n, true) {
		return false
	}
	m.tell(Event{Kind: Storing, Goroutine: g, Address: p, Size: n})
	copy(m.words(p, n), r[in.B:])
	return true
}
