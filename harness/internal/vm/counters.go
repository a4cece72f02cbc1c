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

// Counters finds the places that hold many different numbers. A place is one word of the elements of a
// site, or one register of a function.
type Counters struct {
	scenarios []bool     // by site: its objects are a scenario's, whose numbers must truly repeat
	bySite    [][]values // and then by offset; nil until the site is first seen
	byFunc    [][]values // and then by register; likewise

	// Buffers.
	state            State
	numbers          []number
	sorted, squeezed []Word
}

// values is the different numbers that one place has held.
type values struct {
	seen   map[Word]struct{}
	latest Word // most places still hold what they held last time, which needs no lookup
}

// number is a word of a state that is no pointer, with the values of its place.
type number struct {
	word  *Word
	place *values
}

const (
	manyValues   = 10      // a place that has held so many is a counter
	enoughValues = 1 << 10 // no more are kept of one place
)

func (v *values) add(value Word) {
	if v.seen == nil {
		v.seen = map[Word]struct{}{}
	} else if value == v.latest || len(v.seen) == enoughValues {
		return
	}
	v.seen[value], v.latest = struct{}{}, value
}

func (v *values) isCounter() bool { return len(v.seen) >= manyValues }

// NewCounters returns a finder that has seen nothing yet.
func NewCounters(image *Image) *Counters {
	c := &Counters{
		scenarios: make([]bool, len(image.Sites)),
		bySite:    make([][]values, len(image.Sites)), byFunc: make([][]values, len(image.Funcs)),
	}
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

// gather copies a state that m has saved into c.state, and lists in c.numbers where the copy has numbers.
// It leaves out those that belong to a scenario.
func (c *Counters) gather(m *Machine, state State) {
	c.state, c.numbers = append(c.state[:0], state...), c.numbers[:0]
	l := c.state.layout()
	for memory := l.memory; len(memory) > 0; {
		site, size := memory[0]>>32, sizeIn(memory[0])
		if !c.scenarios[site] {
			c.gatherObject(memory[1:1+size], &m.shapes[site], &c.bySite[site])
		}
		memory = memory[1+size:]
	}
	rest := l.rest
	for range l.goroutines {
		rest = rest[c.gatherSnapshot(m, rest):]
	}
	m.Work += len(l.memory) / 2
}

func (c *Counters) gatherObject(object []Word, shape *shape, places *[]values) {
	if *places == nil {
		*places = make([]values, shape.size)
	}
	for element := range slices.Chunk(object, max(1, int(shape.size))) {
		pointers := shape.pointers
		for offset := range element {
			if len(pointers) > 0 && int(pointers[0]) == offset {
				pointers = pointers[1:]
				continue
			}
			c.numbers = append(c.numbers, number{&element[offset], &(*places)[offset]})
		}
	}
}

// gatherSnapshot lists the numbers of the snapshot at the start of words, and returns its length.
func (c *Counters) gatherSnapshot(m *Machine, words []Word) int {
	scalars, accesses := snapshotSizes(words[0])
	length := scalars + accesses
	for at := 1; at < scalars-accesses; {
		f := Frame{Func: m.Funcs[words[at]>>32], PC: int32(words[at])}
		live := m.live(&f)
		if f.Func.Role != load.Scenario {
			c.gatherFrame(words[at+1:], f.Func, live.Scalars)
		}
		at += 1 + len(live.Scalars)
		length += len(live.Pointers)
	}
	return length
}

func (c *Counters) gatherFrame(words []Word, fn *code.Func, registers []code.Reg) {
	if c.byFunc[fn.ID] == nil {
		c.byFunc[fn.ID] = make([]values, fn.Size)
	}
	for i, reg := range registers {
		c.numbers = append(c.numbers, number{&words[i], &c.byFunc[fn.ID][reg]})
	}
}

// Observe notes the numbers of the machine's state.
func (c *Counters) Observe(m *Machine) {
	state, _ := m.Save()
	c.observe(m, state)
}

func (c *Counters) observe(m *Machine, state State) {
	c.gather(m, state)
	for _, n := range c.numbers {
		n.place.add(*n.word)
	}
}

// Found reports whether there is any counter.
func (c *Counters) Found() bool {
	return slices.ContainsFunc(slices.Concat(c.bySite, c.byFunc), func(places []values) bool {
		return slices.ContainsFunc(places, func(place values) bool { return place.isCounter() })
	})
}

// Clone returns a finder that has seen the same, and that goes on independently.
func (c *Counters) Clone() *Counters {
	return &Counters{scenarios: c.scenarios, bySite: clonePlaces(c.bySite), byFunc: clonePlaces(c.byFunc)}
}

func clonePlaces(byOwner [][]values) [][]values {
	clone := make([][]values, len(byOwner))
	for owner, places := range byOwner {
		for _, place := range places {
			clone[owner] = append(clone[owner], values{maps.Clone(place.seen), place.latest})
		}
	}
	return clone
}

// Outgrow reports whether some counter has taken far more values than an earlier finder saw there.
func (c *Counters) Outgrow(earlier *Counters) bool {
	return outgrow(c.bySite, earlier.bySite) || outgrow(c.byFunc, earlier.byFunc)
}

func outgrow(now, earlier [][]values) bool {
	for owner, places := range now {
		for i, place := range places {
			before := 0
			if earlier[owner] != nil {
				before = len(earlier[owner][i].seen)
			}
			if len(place.seen) >= 2*before+manyValues {
				return true
			}
		}
	}
	return false
}

// Blur returns a hash of a state that keeps only so much of its counters: which are zero, their order,
// whether they are odd, and which are next to each other. It observes the state too. The machine must
// have saved the state without Symmetry, which would order the goroutines by the counters that they hold.
func (c *Counters) Blur(m *Machine, state State) Hash {
	c.observe(m, state)
	l := state.layout()
	m.Work += len(l.memory)/2 + 2*workOfSave(len(state.situation()), l.goroutines)

	counters := slices.DeleteFunc(c.numbers, func(n number) bool { return !n.place.isCounter() })
	c.sorted = append(c.sorted[:0], 0)
	for _, counter := range counters {
		c.sorted = append(c.sorted, *counter.word)
	}
	slices.Sort(c.sorted)
	c.sorted = slices.Compact(c.sorted)
	// Move the values close together. A gap of 1 stays, and any other becomes 2 if it is even and 3 if odd.
	c.squeezed = append(c.squeezed[:0], 0)
	for i := 1; i < len(c.sorted); i++ {
		gap := c.sorted[i] - c.sorted[i-1]
		c.squeezed = append(c.squeezed, c.squeezed[i-1]+min(gap, 2+gap%2))
	}
	for _, counter := range counters {
		i, _ := slices.BinarySearch(c.sorted, *counter.word)
		*counter.word = c.squeezed[i]
	}
	return c.state.Hash()
}

// Outline returns a hash of the machine's state without any number but a scenario's.
func (c *Counters) Outline(m *Machine) (hash Hash) {
	m.tryOut(func(copied *Machine) {
		c.gather(copied, copied.loaded.state)
		for _, n := range c.numbers {
			*n.word = 0
		}
		// Goroutines that differed only in numbers are now alike, which changes how a state is laid out.
		copied.Load(c.state)
		state, _ := copied.Save()
		hash = state.Hash()
	})
	return hash
}
