package vm

import (
	"go/token"
	"slices"

	"turnstile/harness/internal/code"
	"turnstile/harness/internal/load"
)

// Goroutine is a stack of frames, with the accesses that others could still race with.
type Goroutine struct {
	ID       int    // in order of birth, or by position after a Load
	Name     string // as the scenario enlisted it; a Load forgets it
	Required bool   // it must return: it is main, or one of the scenario's
	Asleep   bool   // it is in the queue of a channel or of a model's variable

	// Where it rests between steps. A scheduler asks after the first three at every step, so they are
	// worked out once and lie together.
	timed   bool        // time alone may end its wait there
	guarded bool        // whether it can move depends on a timer, or on the others having settled
	lock    Word        // the index in memory of the lock that it is about to take, or 0
	at      *code.Instr // nil until it has first run
	top     []Word      // the registers of its innermost frame

	frames    []Frame
	regs      []Word
	footprint []access
	after     epochs // those of the history that are ordered before what it does next

	saved    snapshot // as it was loaded
	current  snapshot // as it was last saved, if touched
	touched  bool     // it may differ from saved
	position int      // in the state that is being saved
}

// Frame is a call in progress. Unless it is the innermost, PC is that of the call it waits for.
type Frame struct {
	Func *code.Func
	PC   int32
	base int32
	// A quiet frame does a model's own work. It is never interrupted, and its use of the objects that
	// quiet frames have made is not watched. What a model does only while recording therefore cannot
	// change a schedule. The program's own memory is watched whoever uses it.
	quiet bool
}

// isQuiet reports whether a frame of fn is quiet, given whether a quiet frame has called it by name.
func isQuiet(fn *code.Func, namedByQuiet bool) bool {
	return fn.Role == load.Model || fn.Role == load.Library && namedByQuiet
}

// callsQuietly reports whether f is quiet, and calls a function by name. One that it calls through a
// value may be the program's choice, and do the program's work.
func (f *Frame) callsQuietly() bool { return f.quiet && f.Func.Code[f.PC].Op == code.OpCall }

func (g *Goroutine) frame() *Frame { return &g.frames[len(g.frames)-1] }

// Pos returns where g is in the student's code or, failing that, in the scenario's.
func (g *Goroutine) Pos() token.Pos {
	for _, role := range [...]load.Role{load.Student, load.Scenario} {
		for _, f := range slices.Backward(g.frames) {
			if f.Func.Role == role {
				return f.Func.Pos[f.PC]
			}
		}
	}
	return token.NoPos
}

// rest notes where g has stopped.
func (g *Goroutine) rest() {
	f := g.frame()
	g.at, g.top = &f.Func.Code[f.PC], g.regs[f.base:]
	g.timed, g.guarded, g.lock = false, false, 0
	switch g.at.Op {
	case code.OpAcquire:
		g.lock = indexOf(g.top[g.at.A])
	case code.OpSettle:
		g.guarded = true
	case code.OpSleepTimed:
		g.timed, g.guarded = true, true
	case code.OpSelect:
		g.timed = slices.ContainsFunc(g.at.Cases, func(c code.Case) bool { return c.Type.Elem.Ticks })
		g.guarded = g.timed
	}
}

// push adds a frame for fn, and returns its registers. Those of other frames may move.
func (m *Machine) push(g *Goroutine, fn *code.Func) []Word {
	next := Frame{Func: fn, quiet: isQuiet(fn, false)}
	if len(g.frames) > 0 {
		caller := g.frame()
		next.base, next.quiet = caller.base+caller.Func.Size, isQuiet(fn, caller.callsQuietly())
	}
	end := int(next.base + fn.Size)
	if len(g.frames) == cap(g.frames) || end > len(g.regs) {
		g.growStack(end)
	}
	g.frames = append(g.frames, next)
	regs := g.regs[next.base:end]
	if !m.uses(DeadValues) {
		clear(regs)
	}
	return regs
}

// growStack makes room for one more frame, whose registers end at the given index. It never makes
// more room than the limits allow, so a call that finds room need not check them.
func (g *Goroutine) growStack(end int) {
	if len(g.frames) >= maxFrames || end > maxStack {
		fatal("stack overflow")
	}
	if end > len(g.regs) {
		g.regs = append(g.regs, make([]Word, min(max(end, usualStack), maxStack-len(g.regs)))...)
	}
	g.frames = slices.Grow(g.frames, usualDepth)
	g.frames = g.frames[:len(g.frames):min(cap(g.frames), maxFrames)]
}

// pushValue adds a frame for a function value, and fills in its free variables.
func (m *Machine) pushValue(g *Goroutine, closure Word) []Word {
	if closure == 0 {
		raiseNil()
	}
	base := baseOf(closure)
	if base == 0 {
		return m.push(g, m.Funcs[closure])
	}
	fn := m.Funcs[m.mem[base]]
	regs := m.push(g, fn)
	copy(regs[fn.Params:fn.Params+fn.FreeVars], m.mem[base+1:])
	return regs
}

// gather copies the listed registers to consecutive words.
func gather(dst, regs []Word, list []code.Reg) {
	for i, reg := range list {
		dst[i] = regs[reg]
	}
}

func (m *Machine) newGoroutine() *Goroutine {
	var g *Goroutine
	if last := len(m.spare) - 1; last >= 0 {
		g, m.spare = m.spare[last], m.spare[:last]
	} else {
		g = new(Goroutine)
	}
	g.ID, g.Name, g.Required, g.Asleep, g.touched = m.nextID, "", false, false, true
	g.frames, g.footprint, g.after, g.at = g.frames[:0], g.footprint[:0], 0, nil
	m.nextID++
	m.goroutines = append(m.goroutines, g)
	return g
}

// spawn starts a goroutine that calls closure.
func (m *Machine) spawn(parent *Goroutine, closure Word) {
	if closure == 0 {
		fatal("go of nil func value")
	}
	if len(m.goroutines) >= maxGoroutines {
		refuse(tooManyGoroutines)
	}
	child := m.newGoroutine()
	if base := baseOf(closure); base != 0 && m.Funcs[m.mem[base]].Target != nil { // one frame less in every state
		copy(m.push(child, m.Funcs[m.mem[base]].Target), m.words(closure+1, m.sizeOf(closure)-1))
	} else {
		m.pushValue(child, closure)
	}
	order(parent, child)
	m.solo = false
	m.spawns++
	m.queue = append(m.queue, child)
	m.tell(Event{Kind: Started, Goroutine: parent, Other: child})
}

// end removes a goroutine whose stack is empty. Ending orders nothing, so its last accesses stay open.
func (m *Machine) end(g *Goroutine) {
	m.adopt(g.footprint)
	if i := slices.Index(m.goroutines, g); i >= 0 {
		m.goroutines = slices.Delete(m.goroutines, i, i+1)
	}
	if g.Required {
		m.Effects |= Progress
	}
	m.tell(Event{Kind: Ended, Goroutine: g})
	m.recycle(g)
}

// recycle keeps goroutines for reuse, unless a Rewind or an observer may want them.
func (m *Machine) recycle(goroutines ...*Goroutine) {
	for _, g := range goroutines {
		if g.ID >= len(m.loaded.restored) && m.Observer == nil {
			m.spare = append(m.spare, g)
		}
	}
}

func (m *Machine) dropGoroutines() {
	m.recycle(m.goroutines...)
	m.spare = append(m.spare, m.loaded.restored...)
	m.goroutines, m.loaded.restored = m.goroutines[:0], m.loaded.restored[:0]
}
