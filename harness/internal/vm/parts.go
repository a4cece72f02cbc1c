package vm

import (
	"slices"
	"sync"
	"sync/atomic"
)

// When goroutines share only a few flags and locks, a million states may be made of a hundred memories
// and a hundred snapshots. Such parts are numbered, as in SPIN's collapse compression, and a state is
// collapsed to the numbers of its parts.
//
// A goroutine that is awake and has no footprint is a bystander: another's step does not depend on it,
// and leaves it as it is. The state without its bystanders is the scene. A collapsed state holds the
// number of its scene, that of each goroutine's snapshot, and two last words like those of any state.
//
// That pays only if the parts recur. They do not where goroutines have objects of their own, whose
// addresses change with every order of the goroutines. So a state is collapsed only if the package-level
// variables lead to its whole heap.

// Parts numbers the parts of the states of one search. It is safe for concurrent use. Which part gets
// which number may vary from run to run, so nothing may depend on their order.
//
// Once it is full it takes no more. A state is therefore either always collapsed or never.
type Parts struct {
	mu      sync.Mutex
	numbers map[string]Word
	all     []part
	words   int

	options atomic.Int64 // how many the memos over these parts hold
}

// part is a scene or a snapshot.
type part struct {
	words     []Word
	signature Word // of a snapshot
}

// How large the parts of a search may be, in words.
const (
	longestCollapsed = 512     // a longer state is never collapsed
	mostInParts      = 1 << 21 // all the parts together
	partOverhead     = 12      // what it takes to keep a part, besides its own words
)

// isBystander reads from a snapshot's header that the goroutine is awake and has no footprint.
func isBystander(snapshot []Word) bool { return snapshot[0]&lowHalf&^requiredBit == 0 }

// number returns the number of a part, unless it is new and there is no room. The caller holds the lock.
func (p *Parts) number(words []Word, signature Word) (number Word, ok bool) {
	number, ok = p.numbers[asString(words)]
	if ok || p.words >= mostInParts {
		return number, ok
	}
	if p.numbers == nil {
		p.numbers = map[string]Word{}
	}
	number, words = Word(len(p.all)), slices.Clone(words)
	p.numbers[asString(words)], p.all = number, append(p.all, part{words, signature})
	p.words += len(words) + partOverhead
	return number, true
}

// collapser collapses and restores the states of one machine.
type collapser struct {
	parts *Parts // nil if no state is ever collapsed
	known []part // the first of them, which can be read without the lock

	staged            []Word // the positions of the goroutines that belong to a scene
	scene             State
	collapsed, opened State
}

func (c *collapser) part(number Word) *part {
	if number >= Word(len(c.known)) {
		c.parts.mu.Lock()
		c.known = c.parts.all
		c.parts.mu.Unlock()
	}
	return &c.known[number]
}

// collapse returns the state that m has just saved, collapsed if it can be.
func (c *collapser) collapse(m *Machine, state State) State {
	members := m.saver.members
	// Loading a deep stack costs Work, which a step that is recalled would leave out.
	deep := func(member member) bool { return len(member.goroutine.frames) > usualDepth }
	if c.parts == nil || !m.saver.rooted || m.history.on || len(state) > longestCollapsed || slices.ContainsFunc(members, deep) {
		return state
	}

	l := state.layout()
	rest := l.rest
	c.scene, c.staged = append(c.scene[:0], l.memory...), c.staged[:0]
	for position, member := range members {
		if !isBystander(rest) {
			c.scene, c.staged = append(c.scene, rest[:member.size()]...), append(c.staged, Word(position))
		}
		rest = rest[member.size():]
	}
	waits := len(c.scene)
	c.scene = append(c.scene, state[len(state)-len(rest)-lastWords:]...)
	renumberSleepers(c.scene[waits:waits+2*l.waits], func(position Word) Word { return Word(slices.Index(c.staged, position)) })

	c.parts.mu.Lock()
	defer c.parts.mu.Unlock()
	number, ok := c.parts.number(c.scene, 0)
	c.collapsed, rest = append(c.collapsed[:0], number), l.rest
	for i := 0; ok && i < len(members); i++ {
		number, ok = c.parts.number(rest[:members[i].size()], members[i].signature)
		c.collapsed, rest = append(c.collapsed, number), rest[members[i].size():]
	}
	if !ok {
		return state
	}
	c.collapsed = c.collapsed.seal(len(state))
	return c.collapsed
}

// seal appends the last two words of a collapsed state, which give the size of the state that it stands for.
func (s State) seal(size int) State { return append(s, Word(size)<<32|collapsedBit, 0) }

func (s State) isCollapsed() bool { return s[len(s)-1] == 0 && s[len(s)-2]&collapsedBit != 0 }

// snapshots returns the numbers of the goroutines of a collapsed state.
func (s State) snapshots() []Word { return s[1 : len(s)-2] }

// Size returns the length of the state that s is, or that it was collapsed from.
func (s State) Size() int {
	if s.isCollapsed() {
		return int(s[len(s)-2] >> 32)
	}
	return len(s)
}

// open undoes collapse.
func (c *collapser) open(state State) State {
	if !state.isCollapsed() {
		return state
	}
	scene := State(c.part(state[0]).words)
	l := scene.layout()
	rest := scene[len(l.memory):]
	c.opened, c.staged = append(c.opened[:0], l.memory...), c.staged[:0]
	for position, number := range state.snapshots() {
		snapshot := c.part(number).words
		if !isBystander(snapshot) {
			rest, c.staged = rest[len(snapshot):], append(c.staged, Word(position))
		}
		c.opened = append(c.opened, snapshot...)
	}
	waits := len(c.opened)
	c.opened = append(c.opened, rest...)
	renumberSleepers(c.opened[waits:waits+2*l.waits], func(index Word) Word { return c.staged[index] })
	return c.opened
}

// renumberSleepers changes the position in each of a state's waits.
func renumberSleepers(waits []Word, to func(position Word) Word) {
	for i := 1; i < len(waits); i += 2 {
		waits[i] = to(waits[i]>>32)<<32 | waits[i]&lowHalf
	}
}
