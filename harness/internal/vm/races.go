package vm

import (
	"cmp"
	"go/token"
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/internal/code"
)

// A goroutine's footprint is what it has read and written since it last passed a point. Nothing can
// have ordered those accesses before anybody else's, so two footprints that conflict are a data race.
//
// Footprints find every race of most programs. Take a schedule with a race, and leave out each step
// that happens before neither of the two accesses. If what is left is a schedule too, it ends with
// both accesses in footprints. That can fail only if a goroutine has acted on something that was not
// ordered before it, which is what type history is for.

// shortFootprint is the length up to which a footprint is searched, and left unsorted.
const shortFootprint = 16

// access is a run of words that a goroutine has read or written.
type access struct {
	start         Word
	size          uint32
	write, atomic bool
	epoch         uint8 // once it is in the history
	// These are no part of a state.
	goroutine int32
	pos       token.Pos
}

func (a access) end() Word { return a.start + Word(a.size) }

func (a access) overlaps(b access) bool { return a.start < b.end() && b.start < a.end() }

// conflicts reports whether two accesses are a race unless something orders them.
func (a access) conflicts(b access) bool {
	return a.overlaps(b) && (a.write || b.write) && (!a.atomic || !b.atomic)
}

func (a access) part(start, end Word) access {
	a.start, a.size = start, uint32(end-start)
	return a
}

// by returns the access as one that g makes where it is now.
func (a access) by(g *Goroutine) access {
	a.goroutine, a.pos = int32(g.ID), g.Pos()
	return a
}

// Race is a pair of accesses that nothing orders. Its details hold only if no Load came before it.
type Race struct {
	Address       Word
	Site          *code.Site
	First, Second Access
	// Apart says that the first goroutine had gone on through a point, so that the two may well take
	// turns. The second has at most looked, and nothing orders it after the first.
	Apart bool
	// Closing says that the accesses are a send on a channel and its close.
	Closing bool
}

// Access is one side of a race.
type Access struct {
	Goroutine int
	Pos       token.Pos
	Write     bool
	Atomic    bool
}

func (a access) describe() Access {
	return Access{Goroutine: int(a.goroutine), Pos: a.pos, Write: a.write, Atomic: a.atomic}
}

// own reports whether no goroutine but the running one can reach the object that p points into.
func (m *Machine) own(p Word) bool {
	return m.solo || baseOf(p) > m.fresh || m.shapes[m.siteOf(p)].private
}

// shared reports whether another goroutine might be able to change or to read the n words at p.
func (m *Machine) shared(p Word, n int) bool { return n > 0 && baseOf(p) > m.romEnd && !m.own(p) }

// exposed reports whether a plain access by g could race. A model's use of its own objects never does.
func (m *Machine) exposed(g *Goroutine, p Word, n int) bool {
	return m.shared(p, n) && (!g.frame().quiet || !m.madeByModel(p))
}

// admit watches a plain access, and reports false if g must first stop because the variable is racy.
func (m *Machine) admit(g *Goroutine, p Word, n int, write bool) bool {
	if !m.exposed(g, p, n) || m.watch(g, p, n, write) != racy || g.frame().quiet {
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
	m.charge(n)
	if m.exposed(g, p, n) {
		m.watch(g, p, n, false)
	}
	return m.words(p, n)
}

// write is read for words that are about to be written.
func (m *Machine) write(g *Goroutine, p Word, n int) []Word {
	m.charge(n)
	if n == 0 || g.frame().quiet && m.madeByModel(p) && !m.readOnly(p) {
		return m.words(p, n)
	}
	return m.modify(g, p, n)
}

// inspect is read for what a model reads on its caller's behalf, whoever made the object.
func (m *Machine) inspect(g *Goroutine, p Word, n int) []Word {
	if m.shared(p, n) {
		m.watch(g, p, n, false)
	}
	return m.words(p, n)
}

// modify is write for what a model writes on its caller's behalf, whoever made the object.
func (m *Machine) modify(g *Goroutine, p Word, n int) []Word {
	m.checkWritable(p)
	if m.shared(p, n) {
		m.watch(g, p, n, true)
	}
	m.tell(Event{Kind: Storing, Goroutine: g, Address: p, Size: n})
	return m.words(p, n)
}

// The bits of a machine.Manner.
const (
	mannerWrite = 1 << iota
	mannerAtomic
)

// touch runs a model's Touch.
func (m *Machine) touch(g *Goroutine, p Word, n int, manner Word) {
	switch write := manner&mannerWrite != 0; {
	case manner&mannerAtomic != 0:
		m.atomically(g, p, n, write)
	case m.shared(p, n):
		m.watch(g, p, n, write)
	}
}

func (m *Machine) checkWritable(p Word) {
	if p == 0 {
		raiseNil()
	}
	if m.readOnly(p) {
		refuse("the checker does not support changing a variable of the standard library")
	}
}

// watch adds a plain access to g's footprint if it could race, and returns the usage of its words.
func (m *Machine) watch(g *Goroutine, p Word, n int, write bool) usage {
	a := access{start: p, size: uint32(n), write: write}
	use := m.learnUsage(p, n, a.usage())
	if use == constant || use == racy {
		return use
	}
	// The order of a long footprint depends on addresses, and where a step ends must not.
	if m.dirty || len(g.footprint) <= shortFootprint {
		if covers(g.footprint[max(0, len(g.footprint)-shortFootprint):], a) {
			return use
		}
	}
	m.checkFootprints(g, a)
	if m.history.on {
		m.checkHistory(g, a)
	}
	if use == mixed {
		m.checkContenders(g, a)
	}
	m.dirty = true
	if last := len(g.footprint) - 1; last >= 0 && g.footprint[last].start == p && g.footprint[last].size == a.size {
		g.footprint = g.footprint[:last] // the read of x++
	}
	g.footprint = append(g.footprint, a.by(g))
	return use
}

// covers reports whether one of the known accesses makes a plain access redundant.
func covers(known []access, a access) bool {
	for i := range known {
		// An access that starts before the known one wraps round to a huge offset.
		k := &known[i]
		if offset := a.start - k.start; offset < Word(k.size) && offset+Word(a.size) <= Word(k.size) && (k.write || !a.write) {
			return true
		}
	}
	return false
}

// atomically checks an atomic access against the plain ones. It is part of a point, and so belongs
// in no footprint.
func (m *Machine) atomically(g *Goroutine, p Word, n int, write bool) {
	if p == 0 {
		raiseNil()
	}
	if m.shared(p, n) && m.learnUsage(p, n, atomicOnly) == mixed {
		a := access{start: p, size: uint32(n), write: write, atomic: true}
		m.checkFootprints(g, a)
		m.checkHistory(g, a)
		m.remember(g, a.by(g))
	}
}

// contention is what a goroutine does to a lock while it waits for it.
func contention(lock Word) access { return access{start: lock, size: 1, write: true, atomic: true} }

// contend checks the write of a goroutine that has come to a lock and found it held.
func (m *Machine) contend(g *Goroutine, lock Word) {
	if m.shared(lock, 1) && m.learnUsage(lock, 1, atomicOnly) == mixed {
		m.checkFootprints(g, contention(lock))
	}
}

// checkContenders checks a plain access against the goroutines that wait for a lock among its words.
func (m *Machine) checkContenders(g *Goroutine, a access) {
	m.sawBystanders = true
	for _, other := range m.goroutines {
		if other == g || other.at == nil || other.at.Op != code.OpAcquire {
			continue
		}
		if lock := other.top[other.at.A]; m.held(lock) && a.conflicts(contention(lock)) {
			m.race(contention(lock).by(other), a.by(g), Race{})
		}
	}
}

func (m *Machine) checkFootprints(g *Goroutine, a access) {
	compared := len(m.goroutines) + len(m.orphans)
	for _, other := range m.rivalsOf(g) {
		m.checkAgainst(g, a, other.footprint)
		compared += len(other.footprint)
	}
	m.Work += compared / accessesPerTick
	m.checkAgainst(g, a, m.orphans)
}

// rivalsOf lists the others that have a footprint. That cannot change while g is running, and in a
// crowd they are few.
func (m *Machine) rivalsOf(g *Goroutine) []*Goroutine {
	if !m.rivalsListed {
		m.rivals, m.rivalsListed = m.rivals[:0], true
		for _, other := range m.goroutines {
			if len(other.footprint) > 0 && other != g {
				m.rivals = append(m.rivals, other)
			}
		}
	}
	return m.rivals
}

func (m *Machine) checkAgainst(g *Goroutine, a access, footprint []access) {
	for i := range footprint {
		if b := &footprint[i]; b.start < a.end() && a.conflicts(*b) {
			m.race(*b, a.by(g), Race{})
		}
	}
}

func (m *Machine) checkHistory(g *Goroutine, a access) {
	if b, found := m.history.rival(g, a); found {
		m.race(b, a.by(g), Race{Apart: true})
	}
}

// rival returns an access that conflicts with a, and that g does not come after.
func (h *history) rival(g *Goroutine, a access) (_ access, found bool) {
	for _, b := range h.accesses {
		if !b.in(g.after) && a.conflicts(b) {
			return b, true
		}
	}
	return access{}, false
}

// race fills in the accesses of a race, and halts the program unless the Facts say to go past it.
func (m *Machine) race(first, second access, race Race) {
	at := max(first.start, second.start)
	if m.Facts.PastRace {
		m.learnUsage(at, int(min(first.end(), second.end())-at), racy)
		return
	}
	race.Address, race.Site, race.First, race.Second = at, m.Sites[m.siteOf(at)], first.describe(), second.describe()
	panic(&Halt{Fault: fault.Race, Message: "data race", Race: &race})
}

// closeFootprint empties g's footprint, because what g does next may order it.
func (m *Machine) closeFootprint(g *Goroutine) {
	if m.history.on {
		m.remember(g, g.footprint...)
	}
	g.footprint = g.footprint[:0]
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

// coalesce sorts accesses, and joins those of one kind that touch.
func coalesce(accesses []access) []access {
	sortAccesses(accesses)
	joined := accesses[:0]
	for _, a := range accesses {
		if last := len(joined) - 1; last >= 0 && joined[last].kind() == a.kind() && a.start <= joined[last].end() {
			joined[last].size = uint32(max(a.end(), joined[last].end()) - joined[last].start)
		} else {
			joined = append(joined, a)
		}
	}
	return joined
}

// sortAccesses is a stable sort by kind and then by start. Most lists are short and partly in order, and
// for those an insertion sort without calls is several times faster than the library's.
func sortAccesses(accesses []access) {
	const few = 256
	if len(accesses) > few {
		slices.SortStableFunc(accesses, func(a, b access) int {
			return cmp.Or(cmp.Compare(a.kind(), b.kind()), cmp.Compare(a.start, b.start))
		})
		return
	}
	for i := 1; i < len(accesses); i++ {
		a, j := accesses[i], i
		for kind := a.kind(); j > 0; j-- {
			if before := &accesses[j-1]; before.kind() < kind || before.kind() == kind && before.start <= a.start {
				break
			}
		}
		if j < i {
			copy(accesses[j+1:i+1], accesses[j:i])
			accesses[j] = a
		}
	}
}

// A state holds an access as two words: its start, and its size together with its kind.
const (
	writeBit   = 1
	atomicBit  = 1 << 32
	epochShift = 33
)

func (a access) kind() Word {
	return Word(a.epoch)<<epochShift | code.Bool(a.atomic)*atomicBit | code.Bool(a.write)*writeBit
}

func (a access) extent() Word { return Word(a.size)<<1 | a.kind() }

func accessAt(start, extent Word) access {
	return access{
		start: start, size: uint32(extent) >> 1,
		write: extent&writeBit != 0, atomic: extent&atomicBit != 0, epoch: uint8(extent >> epochShift),
	}
}
