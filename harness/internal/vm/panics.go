package vm

import (
	"slices"

	"turnstile/harness/internal/code"
	"turnstile/harness/internal/load"
)

// The registers of the frame that stands for a panic or a Goexit in progress.
const (
	unwindValue     = code.UnwindValue
	unwindPanicking = code.UnwindPanicking
	unwindExiting   = code.UnwindExiting
	unwindPos       = code.UnwindPos
	unwindWords     = unwindPos + 1
)

// noneDeferred differs from every function value, nil included.
const noneDeferred = ^Word(0)

// nextDeferred takes the latest call off a frame's list.
func (m *Machine) nextDeferred(list Word) Word {
	head := &m.mem[indexOf(list)]
	if *head == 0 {
		return noneDeferred
	}
	link := m.words(*head, 2)
	*head = link[0]
	return link[1]
}

// escape runs an instruction that leaves the normal order of calls and returns.
func (m *Machine) escape(g *Goroutine, in *code.Instr, r []Word) {
	switch in.Op {
	case code.OpPanic:
		if r[in.A] == 0 {
			panic(runtimeError("panic called with nil argument"))
		}
		m.beginPanic(g, iface(r[in.A:]))
	case code.OpGoexit:
		if in.Imm == code.WithoutDefers {
			g.frames = g.frames[:0]
			return
		}
		m.beginUnwinding(g)[unwindExiting] = 1
	case code.OpUnwind:
		m.unwind(g, in)
	case code.OpExit:
		for _, other := range m.goroutines {
			if other != g {
				m.recycle(other)
			}
		}
		m.goroutines, m.waits, m.queue = append(m.goroutines[:0], g), m.waits[:0], m.queue[:0]
		g.frames = g.frames[:0]
	}
}

func (m *Machine) beginPanic(g *Goroutine, value iface) {
	r := m.beginUnwinding(g)
	r[unwindValue], r[unwindValue+1], r[unwindPanicking] = value[0], value[1], 1
}

func (m *Machine) beginUnwinding(g *Goroutine) []Word {
	// The stack is about to go, so the frame keeps what a Halt needs of it: see intercept.
	origin := Word(g.Pos())<<1 | code.Bool(g.frame().Func.Role == load.Scenario)
	r := m.push(g, m.Unwinder)
	clear(r)
	r[unwindPos] = origin
	return r
}

// unwind drops the frames under the unwinder's until one has a deferred call to make.
func (m *Machine) unwind(g *Goroutine, in *code.Instr) {
	state := [unwindWords]Word(g.regs[g.frame().base:])
	g.frames = g.frames[:len(g.frames)-1]
	if state[unwindPanicking] == 0 && state[unwindExiting] == 0 {
		return // recovered: the frame below rests where it makes its other deferred calls and returns
	}
	for ; len(g.frames) > 0; g.frames = g.frames[:len(g.frames)-1] {
		f := g.frame()
		if f.Func == m.Unwinder {
			state[unwindExiting] |= g.regs[f.base+unwindExiting]
		}
		if state[unwindPanicking] == 0 && m.afterGoexit(g, state) {
			return
		}
		if f.Func.Unwinding == 0 {
			continue
		}
		if deferred := m.nextDeferred(g.regs[f.base+f.Func.Defers]); deferred != noneDeferred {
			f.PC = f.Func.Unwinding
			r := m.push(g, m.Unwinder)
			copy(r, state[:])
			r[in.Dst] = deferred
			g.frame().PC++
			return
		}
	}
	if state[unwindPanicking] != 0 {
		copy(m.reportUnwound(g, state, m.Uncaught), state[unwindValue:unwindValue+2])
	}
}

// reportUnwound calls the function that reports on a stack that is fully unwound, and returns its registers.
// The unwinder's frame stays under it, to say where the unwinding began.
func (m *Machine) reportUnwound(g *Goroutine, state [unwindWords]Word, report *code.Func) []Word {
	copy(m.push(g, m.Unwinder), state[:])
	g.frame().PC++
	return m.push(g, report)
}

// afterGoexit lets g go on if a Goexit has unwound it to an outermost frame that has more to do.
func (m *Machine) afterGoexit(g *Goroutine, state [unwindWords]Word) bool {
	switch g.frame().Func {
	case m.Launch:
		g.frame().PC++
	case m.Main:
		g.frames = g.frames[:0]
		m.reportUnwound(g, state, m.MainExited)
	default:
		return false
	}
	return true
}

// recover stops a panic, if the caller is the deferred function that the panic is running.
func (m *Machine) recover(g *Goroutine) (typ, data Word) {
	callers := 0
	for _, f := range slices.Backward(g.frames) {
		if f.Func.Wrapper {
			continue
		}
		r := g.regs[f.base:]
		if callers == 1 && f.Func == m.Unwinder && r[unwindPanicking] != 0 {
			r[unwindPanicking] = 0
			return r[unwindValue], r[unwindValue+1]
		}
		callers++
		if callers > 1 || f.Func == m.Unwinder {
			break
		}
	}
	return 0, 0
}
