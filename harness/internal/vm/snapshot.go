package vm

import (
	"turnstile/harness/internal/code"
	"turnstile/harness/internal/load"
)

// snapshot is a goroutine as a state holds it. The first scalar is a header; then come each frame's
// place and live scalars, and the sizes of the footprint's accesses. The pointers are in the same order.
type snapshot struct {
	scalars, pointers []Word
	// signature is equal for interchangeable goroutines, and does not depend on addresses.
	signature Word
	onHeap    bool // some pointer leads into the heap
}

// The parts of a snapshot's header. Its upper half is the number of scalars.
const (
	requiredBit = 1 << iota
	asleepBit
	footprintShift = iota
)

// snapshotSizes returns how many scalars a snapshot has, and how many of them are its footprint's.
func snapshotSizes(header Word) (scalars, accesses int) {
	return int(header >> 32), int(header & lowHalf >> footprintShift)
}

// snapshot returns g as it is now.
func (m *Machine) snapshot(g *Goroutine) *snapshot {
	if !g.touched {
		return &g.saved
	}
	scalars, pointers := append(g.current.scalars[:0], 0), g.current.pointers[:0]
	for i := range g.frames {
		f := &g.frames[i]
		live, r := m.live(f), g.regs[f.base:]
		scalars = append(scalars, Word(f.Func.ID)<<32|Word(f.PC))
		for _, reg := range live.Scalars {
			scalars = append(scalars, r[reg])
		}
		for _, reg := range live.Pointers {
			pointers = append(pointers, r[reg])
		}
	}
	for _, a := range g.footprint {
		scalars, pointers = append(scalars, a.extent()), append(pointers, a.start)
	}
	scalars[0] = Word(len(scalars))<<32 | Word(len(g.footprint))<<footprintShift |
		code.Bool(g.Required)*requiredBit | code.Bool(g.Asleep)*asleepBit
	g.current.scalars, g.current.pointers = scalars, pointers
	m.sign(&g.current)
	return &g.current
}

// sign fills in a snapshot's signature. Of a pointer into the heap, only the offset counts.
func (m *Machine) sign(r *snapshot) {
	var h Word
	r.onHeap = false
	for _, w := range r.scalars {
		h = mix(h, w)
	}
	for _, p := range r.pointers {
		if baseOf(p) > m.heapStart {
			p, r.onHeap = p|^Word(lowHalf), true
		}
		h = mix(h, p)
	}
	r.signature = h
}

// restore makes g what the snapshot at the start of words says, and returns the snapshot's length.
func (m *Machine) restore(g *Goroutine, words []Word) int {
	header := words[0]
	size, accesses := snapshotSizes(header)
	g.Required, g.Asleep, g.touched = header&requiredBit != 0, header&asleepBit != 0, false
	g.footprint = g.footprint[:0]

	scalar, pointer, depth := 1, size, 0
	for end := size - accesses; scalar < end; depth++ {
		// The outer frames are mostly of the same functions as those that g last had.
		if fn := m.Funcs[words[scalar]>>32]; depth == len(g.frames) || g.frames[depth].Func != fn || !m.uses(DeadValues) {
			g.frames = g.frames[:depth]
			m.push(g, fn)
		}
		f := &g.frames[depth]
		if depth > 0 && f.Func.Role == load.Library {
			f.quiet = g.frames[depth-1].callsQuietly()
		}
		f.PC = int32(words[scalar])
		scalar++
		live, r := m.live(f), g.regs[f.base:]
		for _, reg := range live.Scalars {
			r[reg] = words[scalar]
			scalar++
		}
		for _, reg := range live.Pointers {
			r[reg] = words[pointer]
			pointer++
		}
		for _, reg := range live.Faint {
			r[reg] = 0
		}
	}
	g.frames = g.frames[:depth]
	for i := range accesses {
		g.footprint = append(g.footprint, accessAt(words[pointer+i], words[scalar+i]))
	}
	g.saved.scalars, g.saved.pointers = words[:size], words[size:pointer+accesses]
	g.rest()
	m.Work += workPerFrame * max(0, len(g.frames)-usualDepth)
	return pointer + accesses
}

func (s *snapshot) size() int { return len(s.scalars) + len(s.pointers) }
