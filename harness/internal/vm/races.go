package vm

import (
	"cmp"
	"go/token"
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/internal/code"
)

// A goroutine's footprint is what it has read and written since it last synchronised. Nothing can
// have ordered those accesses before anybody else's, so two footprints that clash are a data race.
// Nearly every race shows that way in some schedule; type clocks is for the rest.

// shortFootprint is the length up to which a footprint is searched, and left unsorted.
const shortFootprint = 16

// access is a run of words in a footprint.
type access struct {
	start Word
	size  uint32
	write bool
	// These are no part of a state.
	goroutine int32
	pos       token.Pos
}

func (a access) end() Word { return a.start + Word(a.size) }

// Race is a pair of accesses that nothing orders. Its details hold only if no Load came before it.
type Race struct {
	Address       Word
	Site          *code.Site
	First, Second Access
}

// Access is one side of a race.
type Access struct {
	Goroutine int
	Pos       token.Pos
	Write     bool
	Atomic    bool
}

// shared reports whether another goroutine might be able to reach the n words at p.
func (m *Machine) shared(p Word, n int) bool {
	base := baseOf(p)
	return n > 0 && !m.solo && base > m.romEnd && base <= m.fresh && !m.shapes[m.siteOf(p)].private
}

// admit watches a plain access, and reports false if g must first stop because the variable is racy.
func (m *Machine) admit(g *Goroutine, p Word, n int, write bool) bool {
	if !m.shared(p, n) || m.watch(g, p, n, write) != racy {
		return true
	}
	if !m.mayPass() {
		return false
	}
	m.synchronise(g)
	return true
}

// read returns words that an instruction reads in bulk, and never stops at.
func (m *Machine) read(g *Goroutine, p Word, n int) []Word {
	if m.charge(n); g.frame().quiet {
		return m.words(p, n)
	}
	return m.inspect(g, p, n)
}

// write is read for words that are about to be written.
func (m *Machine) write(g *Goroutine, p Word, n int) []Word {
	if m.charge(n); n == 0 || g.frame().quiet && !m.readOnly(p) {
		return m.words(p, n)
	}
	return m.modify(g, p, n)
}

// inspect is read for what a model reads on its caller's behalf.
func (m *Machine) inspect(g *Goroutine, p Word, n int) []Word {
	if m.shared(p, n) {
		m.watch(g, p, n, false)
	}
	return m.words(p, n)
}

// modify is write for what a model writes on its caller's behalf.
func (m *Machine) modify(g *Goroutine, p Word, n int) []Word {
	if m.checkWritable(p); m.shared(p, n) {
		m.watch(g, p, n, true)
	}
	m.tell(Event{Kind: Storing, Goroutine: g, Address: p, Size: n})
	return m.words(p, n)
}

func (m *Machine) checkWritable(p Word) {
	if p == 0 {
		raiseNil()
	}
	if m.readOnly(p) {
		refuse("the checker does not support changing a variable of the standard library")
	}
}

func floorFor(write bool) nature {
	if write {
		return mutable
	}
	return constant
}

// watch adds an access to g's footprint if it could race, and returns the nature of the words.
func (m *Machine) watch(g *Goroutine, p Word, n int, write bool) nature {
	kind := m.natureOf(p, n, floorFor(write))
	if kind != mutable {
		return kind
	}
	a := access{start: p, size: uint32(n), write: write}
	// The order of a long footprint depends on addresses, and where a step ends must not.
	if m.dirty || len(g.footprint) <= shortFootprint {
		for _, known := range g.footprint[max(0, len(g.footprint)-shortFootprint):] {
			if known.start <= p && a.end() <= known.end() && (known.write || !write) {
				return kind
			}
		}
	}
	m.findRace(g, a, false)
	m.dirty = true
	a.goroutine, a.pos = int32(g.ID), g.Pos()
	if last := len(g.footprint) - 1; last >= 0 && g.footprint[last].start == p && g.footprint[last].size == a.size {
		g.footprint = g.footprint[:last] // the read of x++
	}
	g.footprint = append(g.footprint, a)
	m.clocks.remember(g, a)
	return kind
}

// atomically checks an atomic access against the plain ones.
func (m *Machine) atomically(g *Goroutine, p Word, n int, write bool) {
	if p == 0 {
		raiseNil()
	}
	if m.shared(p, n) && m.natureOf(p, n, floorFor(write)) == mutable {
		m.findRace(g, access{start: p, size: uint32(n), write: write}, true)
	}
}

func (m *Machine) findRace(g *Goroutine, a access, atomic bool) {
	compared := len(m.goroutines) + len(m.orphans)
	for _, other := range m.goroutines {
		if len(other.footprint) > 0 && other != g {
			m.clash(g, a, atomic, other.footprint)
			compared += len(other.footprint)
		}
	}
	m.Work += compared / 16
	if len(m.orphans) > 0 {
		m.clash(g, a, atomic, m.orphans)
	}
	if m.clocks != nil {
		m.clash(g, a, atomic, m.clocks.unordered(g, a))
	}
}

func (m *Machine) clash(g *Goroutine, a access, atomic bool, footprint []access) {
	for _, b := range footprint {
		if a.start >= b.end() || b.start >= a.end() || !a.write && !b.write {
			continue
		}
		at := max(a.start, b.start)
		if m.Facts.PastRace {
			m.natureOf(at, int(min(a.end(), b.end())-at), racy)
			continue
		}
		panic(&Halt{Fault: fault.Race, Message: "data race", Race: &Race{
			Address: at, Site: m.Sites[m.siteOf(at)],
			First:  Access{Goroutine: int(b.goroutine), Pos: b.pos, Write: b.write},
			Second: Access{Goroutine: g.ID, Pos: g.Pos(), Write: a.write, Atomic: atomic},
		}})
	}
}

// adopt keeps the footprint of a goroutine that has ended.
func (m *Machine) adopt(footprint []access) {
	if len(footprint) > 0 {
		m.orphans = tidy(append(m.orphans, footprint...))
	}
}

// tidy keeps a footprint from growing without bound. A short one stays in program order, which
// does not depend on addresses.
func tidy(footprint []access) []access {
	if len(footprint) <= shortFootprint {
		return footprint
	}
	return coalesce(footprint)
}

// coalesce sorts a footprint, and joins the accesses that touch.
func coalesce(footprint []access) []access {
	slices.SortStableFunc(footprint, func(a, b access) int {
		return cmp.Or(cmp.Compare(code.Bool(a.write), code.Bool(b.write)), cmp.Compare(a.start, b.start))
	})
	joined := footprint[:0]
	for _, a := range footprint {
		if last := len(joined) - 1; last >= 0 && joined[last].write == a.write && a.start <= joined[last].end() {
			joined[last].size = uint32(max(a.end(), joined[last].end()) - joined[last].start)
		} else {
			joined = append(joined, a)
		}
	}
	return joined
}
