package vm

import "slices"

// Facts is what runs of a program have shown about it. The fewer facts, the coarser the steps, and
// a step that proves the facts wanting adds to them. A search that ends without having added any
// has therefore made only sound assumptions.
//
// A schedule replays only under the facts that it was found with.
type Facts struct {
	// Probed says that the program can tell when a lock was released, as TryLock can.
	Probed bool
	// Looks says that a goroutine can learn how far another has got without being ordered after it.
	Looks bool
	// PastRace makes a race add its variable to the racy ones, rather than halt the program.
	PastRace bool
	// Clocked makes a run look for races with vector clocks too. It changes no step.
	Clocked bool

	slots   []nature // by slot
	watched []bool   // by site: some slot is not constant
}

// nature says how the words of a slot are used, once they are shared.
type nature uint8

const (
	constant nature = iota // reading them needs no watching
	mutable
	racy // every access is a point, and none is a race
)

// NewFacts returns the facts that a search starts from.
func NewFacts(image *Image, without Reduction) *Facts {
	f := &Facts{slots: make([]nature, image.Slots), watched: make([]bool, len(image.Sites))}
	if without&Immutability != 0 {
		for i := range f.slots {
			f.slots[i] = mutable
		}
		for i := range f.watched {
			f.watched[i] = true
		}
	}
	return f
}

// Clone returns facts that are independent of f.
func (f *Facts) Clone() *Facts {
	clone := *f
	clone.slots, clone.watched = slices.Clone(f.slots), slices.Clone(f.watched)
	return &clone
}

// natureOf returns the strongest nature among the n words at p, after raising each to at least floor.
func (m *Machine) natureOf(p Word, n int, floor nature) nature {
	site := m.siteOf(p)
	shape := &m.shapes[site]
	slots := m.Facts.slots[shape.firstSlot : shape.firstSlot+shape.size]
	strongest, at := floor, uint32(p)
	if at >= shape.size {
		at %= shape.size
	}
	for range min(n, len(slots)) {
		if slots[at] < floor {
			slots[at], m.Facts.watched[site] = floor, true
			m.Effects |= Learned
		}
		strongest = max(strongest, slots[at])
		if at++; at == shape.size {
			at = 0
		}
	}
	return strongest
}

func (m *Machine) learnProbed() {
	if !m.Facts.Probed {
		m.Facts.Probed = true
		m.Effects |= Learned
	}
}

func (m *Machine) learnLooks() { m.learn(&m.Facts.Looks) }

func (m *Machine) learn(fact *bool) {
	if !*fact {
		*fact = true
		m.Effects |= Learned
	}
}
