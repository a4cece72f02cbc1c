package vm

import (
	"slices"

	"turnstile/harness/internal/code"
)

// copier moves reachable objects next to each other, in the order in which it meets them. That
// drops garbage, and gives equal heaps equal addresses. The machine's own memory is left as it is.
type copier struct {
	image     *Image
	from      []Word
	to        []Word   // what belongs at the end of the read-only memory
	forwarded []uint32 // by old base, counted from the start of the heap
	scanned   int
	forget    bool // zero the words that only prints depend on
}

// begin copies the package-level variables, which stay where they are.
func (c *copier) begin(m *Machine, forget bool) {
	c.image, c.from, c.scanned, c.forget = m.Image, m.mem, 0, forget
	c.to = append(c.to[:0], m.mem[m.romEnd:m.heapStart]...)
	size := len(m.mem) - int(m.heapStart) + 1
	c.forwarded = slices.Grow(c.forwarded[:0], size)[:size]
	clear(c.forwarded)
}

// forward returns where p points in the copy, and copies its object if need be.
func (c *copier) forward(p Word) Word {
	base := baseOf(p)
	if base <= c.image.heapStart {
		return p
	}
	moved := c.forwarded[base-c.image.heapStart]
	if moved == 0 {
		moved = c.evacuate(base)
	}
	return Word(moved)<<32 | p&lowHalf
}

// known is forward for an object that may be garbage, and copies nothing.
func (c *copier) known(p Word) (Word, bool) {
	if baseOf(p) <= c.image.heapStart {
		return p, true
	}
	moved := c.forwarded[baseOf(p)-c.image.heapStart]
	return Word(moved)<<32 | p&lowHalf, moved != 0
}

func (c *copier) evacuate(base Word) uint32 {
	header := c.from[base-1]
	if c.image.shapes[header>>32].cache {
		return 0
	}
	moved := uint32(c.image.romEnd) + uint32(len(c.to)) + 1
	c.to = append(c.to, c.from[base-1:base+sizeIn(header)]...)
	c.forwarded[base-c.image.heapStart] = moved
	return moved
}

// scan copies all that the objects copied so far can reach.
func (c *copier) scan() {
	for c.scanned < len(c.to) {
		header := c.to[c.scanned]
		shape := &c.image.shapes[header>>32]
		start := c.scanned + 1
		c.scanned = start + int(sizeIn(header))
		if len(shape.pointers) == 0 && len(shape.faint) == 0 {
			continue
		}
		for at := start; at < c.scanned; at += int(shape.size) {
			for _, offset := range shape.pointers {
				p := c.forward(c.to[at+int(offset)])
				c.to[at+int(offset)] = p
			}
			if c.forget {
				for _, offset := range shape.faint {
					c.to[at+int(offset)] = 0
				}
			}
		}
	}
}

// survivors appends the accesses whose objects are not garbage, at their new addresses.
func (c *copier) survivors(kept, footprint []access) []access {
	for _, a := range footprint {
		var alive bool
		if a.start, alive = c.known(a.start); alive {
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
		c.forward(*p)
	}
	c.scan()
	return c
}

// collect drops the garbage of a long run. If too much is left, that is charged to the latest mover.
func (m *Machine) collect(mover *Goroutine) *Halt {
	c := m.copyReachable()
	for p := range m.roots {
		*p = c.forward(*p)
	}
	for _, g := range m.goroutines {
		g.touched = true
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
