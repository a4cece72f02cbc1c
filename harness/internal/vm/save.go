package vm

import (
	"cmp"
	"slices"

	"turnstile/harness/internal/code"
)

// saver holds the buffers of Save, and what it has found out on the way.
type saver struct {
	copier
	members []member
	order   []int32
	waits   []savedWait
	orphans []access
	history history
	sets    []epochs // of the goroutines, while a history is compacted

	rooted   bool // the package-level variables lead to every object, so no goroutine has placed one
	tied     bool // some goroutines differ only in what they point to
	digested int  // objects, to break those ties
}

// Save returns the machine's state, and the IDs of its goroutines in the order in which a Load will
// number them. Both are valid until the next call of Save or Step.
func (m *Machine) Save() (State, []int32) {
	s := &m.saver
	s.begin(m, m.uses(DeadValues))
	m.arrange()
	l := layout{
		memory: s.to, goroutines: len(s.members), waits: len(m.waits),
		flags: code.Bool(m.history.on)*historyBit | code.Bool(m.solo)*soloBit,
	}

	s.order = s.order[:0]
	for i, member := range s.members {
		member.goroutine.position = i
		s.order = append(s.order, int32(member.goroutine.ID))
		s.to = append(s.to, member.scalars...)
		s.to = s.appendKnown(s.to, member.pointers)
	}
	s.saveWaits(m.waits)
	s.saveOrphans(m.orphans)
	first, second := l.counts()
	s.to = append(s.to, first, second)
	situation := len(s.to)
	s.saveHistory(&m.history)
	s.to = append(s.to, Word(len(s.to)-situation))

	m.Work += workOfSave(situation, len(s.members)) + s.digested
	return s.to, s.order
}

func workOfSave(words, goroutines int) int {
	return words/wordsPerTick + 2*max(0, goroutines-usualCrowd)
}

// savedWait is a place in a queue, as a state holds it.
type savedWait struct {
	key, sleeper Word // the sleeper's position, and its case
	turn         int  // orders the places of one queue
}

// saveWaits appends the places in the queues, one queue after another.
func (s *saver) saveWaits(waits []wait) {
	s.waits = s.waits[:0]
	for turn, w := range waits {
		if w.unordered() {
			turn = w.goroutine.position
		}
		key, _ := s.known(w.key)
		s.waits = append(s.waits, savedWait{key, Word(w.goroutine.position)<<32 | Word(w.arm), turn})
	}
	if len(s.waits) > 1 {
		slices.SortFunc(s.waits, func(a, b savedWait) int { return cmp.Or(cmp.Compare(a.key, b.key), a.turn-b.turn) })
	}
	for _, w := range s.waits {
		s.to = append(s.to, w.key, w.sleeper)
	}
}

func (s *saver) saveOrphans(orphans []access) {
	s.orphans = coalesce(s.survivors(s.orphans[:0], orphans))
	for _, a := range s.orphans {
		s.to = append(s.to, a.start, a.extent())
	}
}

// saveHistory appends a history that is not empty: the number of its accesses, those, each goroutine's
// set, and the keys.
func (s *saver) saveHistory(live *history) {
	h := &s.history
	h.accesses = h.accesses[:0]
	if len(live.accesses) == 0 {
		return
	}
	h.copyFrom(live)
	h.relocate(&s.copier)
	s.sets = s.sets[:0]
	for _, member := range s.members {
		s.sets = append(s.sets, member.goroutine.after)
	}
	h.canonicalise(s.sets)
	if len(h.accesses) == 0 {
		return
	}
	s.to = append(s.to, Word(len(h.accesses)))
	for _, a := range h.accesses {
		s.to = append(s.to, a.start, a.extent())
	}
	for _, after := range s.sets {
		s.to = append(s.to, Word(after))
	}
	for _, k := range h.keys {
		s.to = append(s.to, k.address, Word(k.after))
	}
}

// Locksets appends a hash for each access in the history of the state that was just saved. It stands for
// the state's own hash, the access, and the goroutines and keys that come after the access.
//
// What becomes of one access does not depend on the others. So a search need not go on from a state
// if it has met each of these before, even if never together. That keeps histories from multiplying states.
func (m *Machine) Locksets(state Hash, locksets []Hash) []Hash {
	s := &m.saver
	var epoch, holders Word
	for i, a := range s.history.accesses { // which are in order of their epochs
		if i == 0 || Word(a.epoch) != epoch {
			epoch, holders = Word(a.epoch), m.hashHolders(state[0], a)
		}
		a.epoch = 0
		locksets = append(locksets, Hash{mix(mix(holders, a.start), a.extent()), state[1]})
	}
	return locksets
}

// hashHolders folds into h who comes after an access of the saved history. Of twins it only counts them.
func (m *Machine) hashHolders(h Word, a access) Word {
	s, firstTwin := &m.saver, 0
	for i, member := range s.members {
		if i > 0 && !m.alike(s.members[i-1].snapshot, member.snapshot) {
			firstTwin = i
		}
		if a.in(s.sets[i]) {
			h = mix(h, Word(firstTwin))
		}
	}
	h = mix(h, Word(len(s.members)))
	for _, k := range s.history.keys {
		if a.in(k.after) {
			h = mix(h, k.address)
		}
	}
	return h
}
