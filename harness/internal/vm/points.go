package vm

import "turnstile/harness/internal/code"

// A step must go through the point at which its goroutine rests. It may go through more of them where a
// switch could show nothing new, which is the Merging reduction. This file decides where it stops.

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

// mayPass reports whether the running goroutine may do an operation that others can notice. One that is
// dirty must stop first: a point empties its footprint, and no other could then race with that.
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

// pause takes g through a point that only lets time pass, or reports that g stops there. It orders nothing.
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
	m.pass(g, in, r)
	return true
}

// pass does what a point does, once g has been let through. For most points that is only to order
// memory and to check for races: the model's next instructions do the rest.
func (m *Machine) pass(g *Goroutine, in *code.Instr, r []Word) {
	h := &m.history
	switch in.Op {
	case code.OpSync:
		if in.Imm == code.OnlyLooks {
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

// advance is pause for a point that has effects.
func (m *Machine) advance(g *Goroutine, effects Effects) bool {
	if !m.pause(g) {
		return false
	}
	m.Effects |= effects
	return true
}

// yield runs a Gosched or a Sleep, or reports that g stops there. It seldom has to: g can be delayed for any
// time at its next point just as well.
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

// choose gives g the number that the search has picked for it, or reports that g stops there to wait for one.
func (m *Machine) choose(g *Goroutine, in *code.Instr, r []Word) bool {
	switch {
	case m.muted || r[in.A] == 1:
		r[in.Dst] = 0
	case m.pause(g):
		r[in.Dst] = Word(m.choice)
		if in.Imm == code.ByClient {
			m.Effects |= Progress
		}
	default:
		return false
	}
	return true
}
