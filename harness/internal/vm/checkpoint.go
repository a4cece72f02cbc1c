package vm

import "slices"

// A search starts its program again and again, and a scenario's start is costly: it builds the list of all
// the exercise's checks. So a machine keeps a copy of itself as Start left it. A saved state would not do,
// because it forgets who is who and where things are, which a report of the run needs.

// checkpoint is a machine just after Start.
type checkpoint struct {
	// What the start depended on.
	facts     *Facts
	texts     *texts
	argument  int
	without   Reduction
	recording bool

	mem        []Word // from the end of the read-only memory
	goroutines []Goroutine
	waits      []wait // their goroutines are those above
	orphans    []access
	history    history
	solo       bool
	nextID     int
	collectAt  int

	effects             Effects
	work, lookAheadWork int // of the start
}

// unwatched reports whether nobody would notice that a start was not really run.
func (m *Machine) unwatched() bool { return m.Observer == nil && m.Print == nil && m.Describe == nil }

// takeCheckpoint copies a machine that has just started. It is given the work that the start took.
func (m *Machine) takeCheckpoint(work, lookAheadWork int) {
	c := &checkpoint{
		facts: m.Facts.Clone(), texts: m.texts, argument: m.Argument, without: m.Without, recording: m.Recording,
		mem: slices.Clone(m.mem[m.romEnd:]), goroutines: make([]Goroutine, len(m.goroutines)),
		waits: slices.Clone(m.waits), orphans: slices.Clone(m.orphans),
		solo: m.solo, nextID: m.nextID, collectAt: m.collectAt,
		effects: m.Effects, work: work, lookAheadWork: lookAheadWork,
	}
	c.history.copyFrom(&m.history)
	for i, g := range m.goroutines {
		c.goroutines[i].copyFrom(g)
	}
	for i, w := range c.waits {
		c.waits[i].goroutine = &c.goroutines[slices.Index(m.goroutines, w.goroutine)]
	}
	m.started = c
}

// holdsFor reports whether a real start of m would still lead to the checkpoint.
func (c *checkpoint) holdsFor(m *Machine) bool {
	return c.texts == m.texts && c.argument == m.Argument && c.without == m.Without && c.recording == m.Recording &&
		c.facts.equal(m.Facts)
}

// resumeCheckpoint does what Start would, Work included, and reports false if it cannot.
func (m *Machine) resumeCheckpoint() bool {
	c := m.started
	if c == nil || !m.unwatched() || !c.holdsFor(m) {
		return false
	}
	m.mem = append(m.mem[:m.romEnd], c.mem...)
	m.dropGoroutines()
	for i := range c.goroutines {
		m.newGoroutine().copyFrom(&c.goroutines[i])
	}
	m.waits = append(m.waits[:0], c.waits...)
	for i, w := range m.waits {
		m.waits[i].goroutine = m.Goroutine(w.goroutine.ID)
	}
	m.orphans = append(m.orphans[:0], c.orphans...)
	m.history.copyFrom(&c.history)
	m.solo, m.nextID, m.collectAt = c.solo, c.nextID, c.collectAt
	m.step = step{Effects: c.effects, queue: m.queue[:0]}
	m.Work += c.work
	m.ahead.work += c.lookAheadWork
	return true
}

// copyFrom makes g the same as a goroutine that is at rest.
func (g *Goroutine) copyFrom(other *Goroutine) {
	g.ID, g.Name, g.Required, g.Asleep, g.after = other.ID, other.Name, other.Required, other.Asleep, other.after
	g.frames = append(g.frames[:0], other.frames...)
	g.frames = g.frames[:len(g.frames):min(cap(g.frames), maxFrames)] // as growStack leaves it
	g.footprint = append(g.footprint[:0], other.footprint...)
	used := other.regs[:other.frame().base+other.frame().Func.Size]
	if len(g.regs) < len(used) {
		g.regs = make([]Word, len(used))
	}
	copy(g.regs, used)
	g.rest()
}
