package vm

import (
	"math"
	"slices"
)

// Facts is what runs of a program have shown about it. The fewer facts, the coarser the steps, and
// a step that proves the facts wanting adds to them. A search that ends without having added any
// has therefore made only sound assumptions.
//
// A schedule replays only under the facts that it was found with.
type Facts struct {
	// Probed says that the program can tell when a lock was released, as TryLock can.
	Probed bool
	// Looks says that a goroutine can learn how far another has got without being ordered after it.
	// Runs that start from then on keep a history.
	Looks bool
	// PastRace makes a race add its variable to the racy ones, rather than halt the program.
	PastRace bool

	slots   []usage  // by slot
	watched []uint64 // by site: a bit for each offset whose slot may not be constant; the last for all beyond
	wraps   []bool   // by site: a send comes round to a place of the channel's buffer that was used before
}

// usage says how the words of a slot are used, once they are shared. A slot is one word of the elements of
// a site, in all the objects that are made there. Two usages join by a bitwise or.
type usage uint8

const (
	constant   usage = 0                    // only read, so reads need no watching
	mutable    usage = 1                    // written by plain stores
	atomicOnly usage = 2                    // used by atomic operations only, which need no watching either
	mixed            = mutable | atomicOnly // used both ways
	racy             = mixed | 4            // every access is a point, and none is a race
)

// usage returns what a plain access shows of its words.
func (a access) usage() usage {
	if a.write {
		return mutable
	}
	return constant
}

// NewFacts returns the facts that a search starts from.
func NewFacts(image *Image, without Reduction) *Facts {
	allHistory := without&Footprints != 0
	first, watched := constant, uint64(0)
	if without&Immutability != 0 {
		first, watched = mixed, math.MaxUint64
	}
	return &Facts{
		Looks:   allHistory,
		slots:   slices.Repeat([]usage{first}, image.Slots),
		watched: slices.Repeat([]uint64{watched}, len(image.Sites)),
		wraps:   slices.Repeat([]bool{allHistory}, len(image.Sites)),
	}
}

// Clone returns facts that are independent of f.
func (f *Facts) Clone() *Facts {
	clone := new(Facts)
	clone.copyFrom(f)
	return clone
}

func (f *Facts) copyFrom(other *Facts) {
	f.Probed, f.Looks, f.PastRace = other.Probed, other.Looks, other.PastRace
	f.slots = append(f.slots[:0], other.slots...)
	f.watched = append(f.watched[:0], other.watched...)
	f.wraps = append(f.wraps[:0], other.wraps...)
}

// equal leaves out watched, which follows from slots.
func (f *Facts) equal(other *Facts) bool {
	return f.Probed == other.Probed && f.Looks == other.Looks && f.PastRace == other.PastRace &&
		slices.Equal(f.slots, other.slots) && slices.Equal(f.wraps, other.wraps)
}

func (f *Facts) needHistory() bool { return f.Looks && !f.PastRace }

// mayWatch reports whether a read of the n words at p, in an object of the given site, may need watching.
func (f *Facts) mayWatch(site, p Word, n int32) bool {
	offsets := f.watched[site]
	return offsets != 0 && offsets>>min(uint32(p), 63)&(1<<uint32(n)-1) != 0
}

// learnUsage notes that the n words at p are used in some way, and returns the join of their usages.
func (m *Machine) learnUsage(p Word, n int, seen usage) (all usage) {
	site := m.siteOf(p)
	shape := &m.shapes[site]
	slots := m.Facts.slots[shape.firstSlot : shape.firstSlot+shape.size]
	at := uint32(p)
	if at >= shape.size {
		at %= shape.size
	}
	for range min(n, len(slots)) {
		joined := slots[at] | seen
		if joined == atomicOnly && seen == constant { // a plain read can race with an atomic write
			joined = mixed
		}
		if joined != slots[at] {
			slots[at] = joined
			m.Facts.watched[site] |= 1<<min(at, 63) | math.MaxUint64<<min(shape.size, 63) // and the later elements
			m.Effects |= Learned
		}
		all |= joined
		at++
		if at == shape.size {
			at = 0
		}
	}
	return all
}

func (m *Machine) learnProbed() { m.learn(&m.Facts.Probed) }

func (m *Machine) learnLooks() {
	if !m.Facts.PastRace {
		m.learn(&m.Facts.Looks)
	}
}

func (m *Machine) learn(fact *bool) {
	if !*fact {
		*fact = true
		m.Effects |= Learned
	}
}
