package vm

import (
	"slices"

	"turnstile/harness/internal/code"
)

// copier moves reachable objects next to each other, in the order in which it meets them. That
// drops garbage, and gives equal heaps equal addresses. The machine's own memory is left as it is.
type copier struct {
	shapes            []shape
	romEnd, heapStart Word

	from      []Word
	to        []Word   // what belongs at the end of the read-only memory
	forwarded []uint32 // each object's new base, or 0, by its old one counted from just after heapStart
	scanned   int      // how much of to has had its pointers followed
	forget    bool     // zero the faint words, which only prints and pauses depend on
}

// begin copies the package-level variables, which stay where they are.
func (c *copier) begin(m *Machine, forget bool) {
	c.shapes, c.romEnd, c.heapStart = m.shapes, m.romEnd, m.heapStart
	c.from, c.scanned, c.forget = m.mem, 0, forget
	c.to = append(slices.Grow(c.to[:0], len(m.mem)-int(m.romEnd)), m.mem[m.romEnd:m.heapStart]...)
	size := len(m.mem) - int(m.heapStart)
	c.forwarded = slices.Grow(c.forwarded[:0], size)[:size]
	clear(c.forwarded)
}

// known returns where p points in the copy, if its object stays where it is or has been copied.
func (c *copier) known(p Word) (Word, bool) {
	i := baseOf(p) - c.heapStart - 1 // which wraps round for an object that stays
	if i >= Word(len(c.forwarded)) {
		return p, true
	}
	return Word(c.forwarded[i])<<32 | p&lowHalf, c.forwarded[i] != 0
}

// appendKnown appends where each of the pointers points in a finished copy.
func (c *copier) appendKnown(to, pointers []Word) []Word {
	to = append(to, pointers...)
	moved := to[len(to)-len(pointers):]
	for i, p := range moved {
		moved[i], _ = c.known(p)
	}
	return to
}

// reach copies the objects of the pointers, unless they have been copied.
func (c *copier) reach(pointers ...Word) {
	for _, p := range pointers {
		if _, copied := c.known(p); !copied {
			c.evacuate(p)
		}
	}
}

// evacuate copies the object of p, and returns where p points in the copy.
func (c *copier) evacuate(p Word) Word {
	base := baseOf(p)
	header := c.from[base-1]
	if c.shapes[header>>32].cache {
		return 0
	}
	object, at := c.from[base-1:base+sizeIn(header)], len(c.to)
	c.to = c.to[:at+len(object)] // begin has made room
	copy(c.to[at:], object)
	moved := c.romEnd + Word(at) + 1
	c.forwarded[base-c.heapStart-1] = uint32(moved)
	return moved<<32 | p&lowHalf
}

// scan copies all that the objects copied so far can reach.
func (c *copier) scan() {
	words := c.to[:cap(c.to)]
	for c.scanned < len(c.to) {
		header := words[c.scanned]
		shape := &c.shapes[header>>32]
		start := c.scanned + 1
		c.scanned = start + int(sizeIn(header))
		if len(shape.pointers) == 0 && len(shape.faint) == 0 {
			continue
		}
		for at := start; at < c.scanned; at += int(shape.size) {
			for _, offset := range shape.pointers {
				word := &words[at+int(offset)]
				moved, copied := c.known(*word)
				if !copied {
					moved = c.evacuate(*word)
				}
				*word = moved
			}
			if c.forget {
				for _, offset := range shape.faint {
					words[at+int(offset)] = 0
				}
			}
		}
	}
}

// survivors appends the accesses whose objects are not garbage, at their new addresses.
func (c *copier) survivors(kept, footprint []access) []access {
	for _, a := range footprint {
		if start, alive := c.known(a.start); alive {
			a.start = start
			kept = append(kept, a)
		}
	}
	return kept
}

// live returns the registers of a resting frame that belong to a state.
func (m *Machine) live(f *Frame) *code.Live {
	if m.uses(DeadValues) {
		return f.Func.Live(f.PC)
	}
	return f.Func.Everything()
}

// roots yields each pointer that a goroutine holds, or sleeps on.
func (m *Machine) roots(yield func(*Word) bool) {
	for _, g := range m.goroutines {
		for _, f := range g.frames {
			for _, reg := range m.live(&f).Pointers {
				if !yield(&g.regs[f.base+reg]) {
					return
				}
			}
		}
		for i := range g.footprint {
			if !yield(&g.footprint[i].start) {
				return
			}
		}
	}
	for i := range m.waits {
		if !yield(&m.waits[i].key) {
			return
		}
	}
}

// copyReachable returns a copy of all objects that are not garbage.
func (m *Machine) copyReachable() *copier {
	c := &m.saver.copier
	c.begin(m, false)
	for p := range m.roots {
		c.reach(*p)
	}
	c.scan()
	return c
}

// collect drops the garbage of a long run. If too much is left, that is charged to the latest mover.
func (m *Machine) collect(mover *Goroutine) *Halt {
	c := m.copyReachable()
	m.sawBystanders = true
	for p := range m.roots {
		*p, _ = c.known(*p)
	}
	for _, g := range m.goroutines {
		g.touched = true
		g.rest() // its lock may have moved
	}
	m.orphans = c.survivors(m.orphans[:0], m.orphans)
	m.history.relocate(c)
	m.mem = append(m.mem[:m.romEnd], c.to...)
	m.collectAt = min(2*len(m.mem)+smallHeap, len(m.mem)+maxHeap/2)
	if len(c.to) > maxHeap {
		return &Halt{Message: tooMuchMemory, Goroutine: mover.ID, Pos: mover.Pos()}
	}
	return nil
}
