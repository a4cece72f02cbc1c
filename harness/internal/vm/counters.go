package vm

import (
	"maps"
	"slices"

	"turnstile/harness/internal/code"
	"turnstile/harness/internal/load"
)

// A ticket or a count of spins makes every state new, although the program only goes round and
// round. This file finds such counters, and compares states as if they did not grow. That is no
// sound reduction: it serves to guess cycles, which must then be borne out by really running them.

// place says where numbers are kept: in one word of a site's objects, or in a register of a function.
type place struct {
	register     bool
	owner, index uint32
}

// Counters finds the places that hold many different numbers.
type Counters struct {
	scenarios []bool // by site: its objects are a scenario's, whose numbers must truly repeat
	values    map[place]map[Word]struct{}
	numbers   []Word
}

// manyValues is how many different numbers make a place a counter.
const manyValues = 10

// NewCounters returns a finder that has seen nothing yet.
func NewCounters(image *Image) *Counters {
	c := &Counters{scenarios: make([]bool, len(image.Sites)), values: map[place]map[Word]struct{}{}}
	for _, fn := range image.Funcs[1:] {
		for _, in := range fn.Code {
			if fn.Role == load.Scenario && in.Detail != nil && in.Site != nil {
				c.scenarios[in.Site.ID] = true
			}
		}
	}
	for _, global := range image.Globals {
		c.scenarios[global.Site.ID] = global.Role == load.Scenario
	}
	return c
}

// each yields the numbers of a machine that has just been loaded, but for a scenario's.
func (c *Counters) each(m *Machine) func(yield func(place, *Word) bool) {
	return func(yield func(place, *Word) bool) {
		m.Work += (len(m.mem) - int(m.romEnd)) / 2
		for base := m.romEnd + 1; base <= Word(len(m.mem)); base += 1 + Word(m.sizeOf(base<<32)) {
			site := m.siteOf(base << 32)
			shape := &m.shapes[site]
			for i := range uint32(m.sizeOf(base << 32)) {
				_, isPointer := slices.BinarySearch(shape.pointers, int32(i%shape.size))
				if !isPointer && !c.scenarios[site] && !yield(place{false, uint32(site), i % shape.size}, &m.mem[base+Word(i)]) {
					return
				}
			}
		}
		for _, g := range m.goroutines {
			g.touched = true // the caller may change it
			for _, f := range g.frames {
				for _, reg := range m.live(&f).Scalars {
					if f.Func.Role != load.Scenario && !yield(place{true, f.Func.ID, uint32(reg)}, &g.regs[f.base+reg]) {
						return
					}
				}
			}
		}
	}
}

// Observe notes the numbers of the machine's state.
func (c *Counters) Observe(m *Machine) { m.tryOut(c.observe) }

func (c *Counters) observe(m *Machine) {
	const enough = 1 << 10
	for at, number := range c.each(m) {
		if c.values[at] == nil {
			c.values[at] = map[Word]struct{}{}
		}
		if len(c.values[at]) < enough {
			c.values[at][*number] = struct{}{}
		}
	}
}

// Found reports whether there is any counter.
func (c *Counters) Found() bool {
	for _, values := range c.values {
		if len(values) >= manyValues {
			return true
		}
	}
	return false
}

// Clone returns a finder that has seen the same, and that goes on independently.
func (c *Counters) Clone() *Counters {
	clone := &Counters{scenarios: c.scenarios, values: map[place]map[Word]struct{}{}}
	for at, values := range c.values {
		clone.values[at] = maps.Clone(values)
	}
	return clone
}

// Outgrow reports whether some counter has taken far more values than an earlier finder saw there.
func (c *Counters) Outgrow(earlier *Counters) bool {
	for at, values := range c.values {
		if len(values) >= 2*len(earlier.values[at])+manyValues {
			return true
		}
	}
	return false
}

// Blur returns a hash of the machine's state that keeps only so much of its counters: which are zero,
// their order, whether they are odd, and which are next to each other. It observes the state too.
func (c *Counters) Blur(m *Machine) (hash Hash) {
	m.tryOut(func(copied *Machine) {
		c.observe(copied)
		var counters []*Word
		c.numbers = append(c.numbers[:0], 0)
		for at, number := range c.each(copied) {
			if len(c.values[at]) >= manyValues {
				counters, c.numbers = append(counters, number), append(c.numbers, *number)
			}
		}
		slices.Sort(c.numbers)
		c.numbers = slices.Compact(c.numbers)
		squeezed := make([]Word, len(c.numbers))
		for i := 1; i < len(squeezed); i++ {
			gap := c.numbers[i] - c.numbers[i-1]
			squeezed[i] = squeezed[i-1] + min(gap, 2+gap%2)
		}
		for _, counter := range counters {
			i, _ := slices.BinarySearch(c.numbers, *counter)
			*counter = squeezed[i]
		}
		state, _ := copied.Save()
		hash = state.Hash()
	})
	return hash
}

// Outline returns a hash of the machine's state without any number but a scenario's.
func (c *Counters) Outline(m *Machine) (hash Hash) {
	m.tryOut(func(copied *Machine) {
		for _, number := range c.each(copied) {
			*number = 0
		}
		state, _ := copied.Save()
		hash = state.Hash()
	})
	return hash
}

// Operands returns the instruction that g is about to try, and its operands. One of several words, such
// as a struct, is hashed to one. It is for an Observer.
func (g *Goroutine) Operands() (in *code.Instr, a, b Word) {
	in, r := g.next()
	sizeA, sizeB := int32(1), int32(1)
	switch in.Op {
	case code.OpEqual:
		sizeA, sizeB = in.Type.Size, in.Type.Size
	case code.OpLookup, code.OpInsert, code.OpDelete:
		sizeB = in.Type.Key.Size
	case code.OpCallHost:
		sizeA = in.From.Size
	}
	return in, operand(r, in.A, sizeA), operand(r, in.B, sizeB)
}

func operand(r []Word, reg code.Reg, size int32) (hash Word) {
	if reg < 0 || int(reg+size) > len(r) {
		return 0
	}
	if size == 1 {
		return r[reg]
	}
	for _, word := range r[reg : reg+size] {
		hash = mix(hash, word)
	}
	return hash
}

// Margins returns the counters that the machine itself compares with zero, to decide whether g can go
// on with its next instruction: the room or the items in a channel, and the time until an alarm rings.
func (m *Machine) Margins(g *Goroutine) (margins []Word) {
	in, r := g.next()
	switch {
	case in.Op == code.OpSleepTimed && code.Waking(in.Imm) == code.WhenRung:
		return []Word{m.words(r[in.A], alarmWords)[alarmLeft]}
	case in.Op != code.OpSelect:
		return nil
	}
	for _, arm := range in.Cases {
		p := r[arm.Chan]
		if p == 0 {
			continue
		}
		switch c := m.channel(p); {
		case m.armed(p) && c[chanAlarm] != 0:
			margins = append(margins, m.words(c[chanAlarm], alarmWords)[alarmLeft])
		case arm.Send:
			margins = append(margins, c[chanCap]-c[chanLen])
		default:
			margins = append(margins, c[chanLen])
		}
	}
	return margins
}
