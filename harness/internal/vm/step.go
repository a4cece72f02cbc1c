package vm

import "turnstile/harness/internal/code"

// Effects is what a search wants to know of a step, besides where it leads.
type Effects uint8

// The effects of a step.
const (
	Progress     Effects = 1 << iota // it passed a scenario's Step or Settle, or a required goroutine returned
	Timed                            // it slept for a while, or a timer fired
	Settled                          // it passed a Settle
	Learned                          // it added to the Facts, so that earlier steps may have been too coarse
	Approximated                     // it left out outcomes that Go has, so a search that makes it proves nothing
	Armed                            // it set a timer going
)

// allowance says which points the running goroutine may still go through in this step.
type allowance uint8

const (
	// mergeOnly allows the operations that no other goroutine could tell from the same done later.
	mergeOnly allowance = iota
	// nextPoint allows one point of any kind. The goroutine has so far only let time pass, so a switch
	// before that point would show nothing that a switch before this step does not.
	nextPoint
	// thisPoint allows the point at which the goroutine rests: the search has chosen it to move.
	thisPoint
)

// step is the state of the step in progress.
type step struct {
	Effects Effects // of the latest step

	queue      []*Goroutine // woken or started, and yet to run
	choice     int
	spawns     int
	quietTicks int
	// sawBystanders says that the step may have depended on, or changed, a goroutine that was awake and
	// had no footprint. A memo must not remember it.
	sawBystanders bool

	// For the running goroutine.
	running   *Goroutine
	allowance allowance
	fuel      int
	fresh     Word // objects above this are its own: it has made them since it last synchronised
	dirty     bool // its footprint has grown, and the others have yet to get a chance to race with that
	muted     bool
	pending   runtimeError
}

// Step makes a move that the machine allows.
func (m *Machine) Step(move Move) *Halt {
	m.Effects, m.queue, m.choice, m.spawns, m.quietTicks = 0, m.queue[:0], move.Choice, 0, 0
	m.sawBystanders = false
	m.Work += workPerStep
	halt := m.runQueue(m.Goroutine(move.Goroutine), thisPoint)
	if halt == nil {
		m.noteWaiting(move.Goroutine)
	}
	return halt
}

func (m *Machine) runQueue(first *Goroutine, allowance allowance) *Halt {
	halt := m.turn(first, allowance)
	for i := 0; halt == nil && i < len(m.queue); i++ {
		halt = m.turn(m.queue[i], mergeOnly)
	}
	if halt == nil {
		m.passTime()
	}
	if halt == nil && m.history.large() {
		m.shrinkHistory()
	}
	if halt == nil && len(m.mem) > m.collectAt && m.Observer == nil {
		halt = m.collect(first)
	}
	return halt
}

// turn runs g until it stops or ends.
func (m *Machine) turn(g *Goroutine, allowance allowance) *Halt {
	m.running, m.allowance, m.fuel, m.fresh, m.dirty, m.muted = g, allowance, fuelPerTurn, Word(len(m.mem)), false, false
	g.touched = true
	m.tell(Event{Kind: Resumed, Goroutine: g})
	halt := m.attempt(g)
	for halt == nil && m.pending != "" {
		halt = m.attempt(g)
	}
	m.Work += fuelPerTurn - m.fuel
	m.running = nil
	switch {
	case halt != nil:
	case len(g.frames) == 0:
		m.end(g)
	default:
		g.footprint = tidy(g.footprint)
		g.rest()
		m.tell(Event{Kind: Stopped, Goroutine: g})
	}
	return halt
}

func (m *Machine) attempt(g *Goroutine) (halt *Halt) {
	defer func() {
		if cause := recover(); cause != nil {
			halt = m.intercept(g, cause)
		}
	}()
	if text := m.pending; text != "" {
		m.pending = ""
		m.beginPanic(g, m.box(m.RuntimeError, []Word{m.intern(string(text))}))
	}
	m.execute(g)
	return nil
}

// charge takes the fuel for handling n words.
func (m *Machine) charge(n int) {
	if n >= wordsPerTick && m.running != nil && len(m.running.frames) > 0 && !m.running.frame().quiet {
		m.fuel -= n / wordsPerTick
	}
}

// mayPass reports whether the running goroutine may do an operation that others can notice.
func (m *Machine) mayPass() bool {
	return m.allowance == thisPoint || m.allowance == nextPoint && !m.dirty
}

// mayMerge reports whether it may do one that others could as well have seen done earlier.
func (m *Machine) mayMerge() bool { return m.allowance == thisPoint || !m.dirty && m.uses(Merging) }

// synchronise takes g through a point that may order its past before other goroutines' future.
func (m *Machine) synchronise(g *Goroutine) {
	m.allowance, m.fresh = mergeOnly, Word(len(m.mem))
	m.closeFootprint(g)
	m.tell(Event{Kind: Passed, Goroutine: g})
}

// pause takes g through a point that nobody else can notice, if it was chosen to.
func (m *Machine) pause(g *Goroutine) bool {
	if m.allowance != thisPoint {
		return false
	}
	m.allowance = mergeOnly
	if m.uses(Merging) {
		m.allowance = nextPoint
	}
	m.tell(Event{Kind: Passed, Goroutine: g})
	return true
}

// point runs an instruction before which the scheduler may switch, or reports that g stops there.
func (m *Machine) point(g *Goroutine, in *code.Instr, r []Word) bool {
	switch in.Op {
	case code.OpSelect:
		return m.communicate(g, in, r)
	case code.OpYield, code.OpDelay:
		return m.yield(g, in.Op == code.OpDelay)
	case code.OpChoose:
		return m.choose(g, in, r)
	case code.OpRangeMap:
		return m.rangeMap(g, in, r)
	case code.OpStep:
		return m.advance(g, Progress)
	case code.OpSettle:
		return m.settle(g)
	case code.OpPublish:
		if !m.mayPass() && (!m.mayMerge() || m.noticeable(r[in.A])) {
			return false
		}
	case code.OpGo:
		if !m.mayMerge() || m.spawns >= spawnsPerStep {
			return false
		}
	case code.OpAcquire:
		if m.held(r[in.A]) {
			m.contend(g, r[in.A])
			return false
		}
		if !m.mayPass() {
			return false
		}
	default:
		if !m.mayPass() {
			return false
		}
	}
	m.synchronise(g)
	switch h := &m.history; in.Op {
	case code.OpSync:
		if in.Imm == 1 { // the length of a channel
			m.look(g)
		} else {
			h.visit(g, commonKey)
		}
	case code.OpRead:
		h.acquire(g, r[in.A])
		m.atomically(g, r[in.A], int(in.N), false)
	case code.OpWrite:
		h.acquire(g, r[in.A])
		m.atomically(g, r[in.A], int(in.N), true)
		h.release(g, r[in.A])
	case code.OpOverwrite:
		m.atomically(g, r[in.A], int(in.N), true)
		h.replace(r[in.A], g.after)
	case code.OpAcquire:
		h.acquire(g, r[in.A])
		m.atomically(g, r[in.A], 1, true)
	case code.OpPublish:
		m.atomically(g, r[in.A], int(in.N), true)
		h.release(g, r[in.A])
	case code.OpProbe:
		m.learnProbed()
		m.learnLooks()
	case code.OpGoroutines:
		m.learnProbed()
		m.learnLooks()
		m.sawBystanders = true
		r[in.Dst] = Word(m.census())
	case code.OpGo:
		m.spawn(g, r[in.A])
	case code.OpClose:
		m.close(g, r[in.A])
	}
	return true
}

func (m *Machine) held(p Word) bool { return p != 0 && m.mem[indexOf(p)] != 0 }

// noticeable reports whether another goroutine could tell exactly when a key is published: by trying
// a lock, or by racing with the write.
func (m *Machine) noticeable(key Word) bool {
	return m.Facts.Probed || m.shared(key, 1) && m.learnUsage(key, 1, atomicOnly) == mixed
}

// settle takes g through a Settle. The scenario may rely on what the others have done by then.
func (m *Machine) settle(g *Goroutine) bool {
	if !m.advance(g, Progress|Settled) {
		return false
	}
	m.allowance, g.after = mergeOnly, m.history.used
	return true
}

func (m *Machine) advance(g *Goroutine, effects Effects) bool {
	if !m.pause(g) {
		return false
	}
	m.Effects |= effects
	return true
}

// yield need not stop g, which may be delayed for any time at its next point just as well.
func (m *Machine) yield(g *Goroutine, sleeps bool) bool {
	if !m.muted {
		if !m.pause(g) && !m.mayMerge() {
			return false
		}
		m.fuel -= fuelPerYield
	}
	if sleeps {
		m.Effects |= Timed
	}
	return true
}

func (m *Machine) choose(g *Goroutine, in *code.Instr, r []Word) bool {
	switch {
	case m.muted || r[in.A] == 1:
		r[in.Dst] = 0
	case m.pause(g):
		r[in.Dst] = Word(m.choice)
		if in.Imm == 1 {
			m.Effects |= Progress
		}
	default:
		return false
	}
	return true
}

// tick interrupts a long computation, so that an endless one is seen for what it is.
func (m *Machine) tick(g *Goroutine) bool {
	switch {
	case g.frame().quiet:
		m.quietTick()
	case m.allowance == thisPoint:
		m.allowance = mergeOnly
	case m.fuel <= 0:
		return false
	default:
		m.fuel--
	}
	return true
}

// quietTick counts a piece of work that cannot be interrupted.
func (m *Machine) quietTick() {
	m.Work += workPerQuietTick
	m.quietTicks++
	if m.quietTicks > maxQuietTicks {
		refuse("one operation or one call into the standard library takes longer than the checker allows")
	}
}
