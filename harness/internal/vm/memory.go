package vm

import (
	"slices"

	"turnstile/harness/internal/code"
)

// A pointer holds the index of its object's first word in its upper half, and an offset in its
// lower half. The word before an object is its header: the site in the upper half, the size in the
// lower. A site is the place in the program that makes the object, and so gives its type.
const (
	lowHalf  = 1<<32 - 1
	modelBit = 1 << 31 // of a header: a quiet frame made the object
)

const bytesPerWord = 8

func sizeIn(header Word) Word { return header & (modelBit - 1) }

// baseOf returns the index in memory of the object that p points into.
func baseOf(p Word) Word { return p >> 32 }

// indexOf returns the index in memory of the word that p points to.
func indexOf(p Word) Word { return p>>32 + p&lowHalf }

// words returns the n words at p. An allocation may leave the result a stale copy.
func (m *Machine) words(p Word, n int) []Word {
	i := indexOf(p)
	return m.mem[i : i+Word(n)]
}

func (m *Machine) siteOf(p Word) Word { return m.mem[baseOf(p)-1] >> 32 }

func (m *Machine) sizeOf(p Word) int { return int(sizeIn(m.mem[baseOf(p)-1])) }

func (m *Machine) madeByModel(p Word) bool { return m.mem[baseOf(p)-1]&modelBit != 0 }

// readOnly reports whether p points into what the libraries made.
func (m *Machine) readOnly(p Word) bool { return m.romStart < baseOf(p) && baseOf(p) <= m.romEnd }

// allocate returns a new object of n zero words.
func (m *Machine) allocate(site *code.Site, n int) Word {
	base := len(m.mem) + 1
	if n > maxHeap || base+n > hardHeap {
		refuse(tooMuchMemory)
	}
	if base+n > cap(m.mem) {
		m.mem = slices.Grow(m.mem, max(n+1, len(m.mem)))
	}
	m.mem = m.mem[:base+n]
	m.mem[base-1] = Word(site.ID)<<32 | Word(n)
	if g := m.running; g != nil && len(g.frames) > 0 && g.frame().quiet {
		m.mem[base-1] |= modelBit
	}
	clear(m.mem[base:])
	m.charge(n)
	return Word(base) << 32
}

// clone returns a new object that holds the given words.
func (m *Machine) clone(site *code.Site, words []Word) Word {
	p := m.allocate(site, len(words))
	copy(m.mem[baseOf(p):], words)
	return p
}
