package vm

// Effects is what a search wants to know of a step, besides where it leads.
type Effects uint8

// The effects of a step.
const (
	Progress     Effects = 1 << iota // it passed a scenario's Step, Choose or Settle, or a required goroutine returned
	Timed                            // it slept for a while, or a timer fired
	Settled                          // it passed a Settle
	Learned                          // it added to the Facts, so that earlier steps may have been too coarse
	Approximated                     // it left out outcomes that Go has, so a search that makes it proves nothing
	Armed                            // it set a timer going
)

// step is the state of the step in progress.
type step struct {
	Effects Effects // of the latest step

	queue      []*Goroutine // woken or started, and yet to run
	choice     int          // of the move
	spawns     int          // how many goroutines it has started
	quietTicks int          // how much it has done that cannot be interrupted
	// sawBystanders says that the step may have depended on, or changed, a goroutine that was awake and
	// had no footprint. A memo must not remember it.
	sawBystanders bool

	// For the running goroutine.
	running      *Goroutine
	allowance    allowance
	fuel         int          // how many more ticks it may pass before it is interrupted
	fresh        Word         // objects above this are its own: it has made them since it last synchronised
	dirty        bool         // its footprint has grown, and the others have yet to get a chance to race with that
	muted        bool         // nothing depends on its next draw or yield, which therefore is no point
	pending      runtimeError // a run-time panic that it has yet to begin
	rivalsListed bool         // the machine's rivals are its own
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

// runQueue runs a goroutine, and then each that it wakes or starts, and so on. It then tidies up.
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
	m.running, m.allowance, m.fuel, m.fresh = g, allowance, fuelPerTurn, Word(len(m.mem))
	m.dirty, m.muted, m.rivalsListed = false, false, false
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

// attempt runs g until it stops, ends or raises a run-time panic. Instructions raise those, and halts, as
// panics of the host, so that none of them has to return an error.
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

// charge takes the fuel for handling n words. A quiet frame pays none, since it is never interrupted.
func (m *Machine) charge(n int) {
	if n >= wordsPerTick && m.running != nil && len(m.running.frames) > 0 && !m.running.frame().quiet {
		m.fuel -= n / wordsPerTick
	}
}

// tick runs the instruction that each loop and call passes, or reports that g stops there. That cuts a long
// computation into steps, so that the others get to run, and an endless one shows as a cycle.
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
