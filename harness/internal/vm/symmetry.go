package vm

import (
	"cmp"
	"slices"

	"turnstile/harness/internal/code"
)

// Goroutines have no identity that a program could observe, so any order of them is the same state.
// Sorting them by what they hold makes most such states look the same too. A tie that is broken
// badly costs a duplicate state, and never a wrong verdict.

// member is a goroutine in the state that is being saved.
type member struct {
	*record
	goroutine *Goroutine
	key       Word
}

func byKey(a, b member) int { return cmp.Compare(a.key, b.key) }

// Twin reports whether, in the state that was loaded, a goroutine is just like the one before it. Its
// moves then lead to the same states, with the two in each other's places.
func (m *Machine) Twin(id int) bool {
	if id == 0 || !m.uses(Symmetry) {
		return false
	}
	l := &m.loaded
	a, b := &l.goroutines[id-1].saved, &l.goroutines[id].saved
	return a.signature == b.signature && a.scalars[0]&asleepBit == 0 && (len(l.after) == 0 || l.after[id-1] == l.after[id]) &&
		slices.Equal(a.scalars, b.scalars) && slices.Equal(a.pointers, b.pointers)
}

// arrange puts the goroutines in order, and copies the heap in the order in which they reach it.
func (m *Machine) arrange() {
	s := &m.saver
	s.members = s.members[:0]
	onHeap := false
	for i, g := range m.goroutines {
		r := m.record(g)
		g.position, onHeap = i, onHeap || r.onHeap
		s.members = append(s.members, member{r, g, r.signature})
	}
	if m.uses(Symmetry) {
		m.rankSleepers()
		m.weighHistory()
		sortMembers(s.members)
	}

	// What tied goroutines share is copied first. It may refer to what they do not share, and so
	// tell them apart, as a queue of their private channels does.
	tied := false
	if onHeap {
		for run := range s.runs {
			tied = !s.copyCommon(run) || tied
		}
	}
	s.scan()
	if !tied {
		return
	}
	for run := range s.runs {
		if len(run) > 1 && m.uses(Symmetry) {
			s.breakTie(run)
		}
		for _, member := range run {
			s.reach(member.pointers...)
		}
		s.scan()
	}
}

// rankSleepers adds its places in the queues to each goroutine's key.
func (m *Machine) rankSleepers() {
	const nearby = 64 // after a Load, the places in one queue are next to each other
	for i := range m.waits {
		w := &m.waits[i]
		if w.unordered() {
			continue
		}
		w.rank = 1
		for j := i - 1; j >= max(0, i-nearby); j-- {
			if m.waits[j].key == w.key {
				w.rank += m.waits[j].rank
				break
			}
		}
		m.saver.members[w.goroutine.position].key += Word(w.rank * (1 + w.arm))
	}
}

// weighHistory adds to each goroutine's key the accesses that it does not come after. Their weights
// depend neither on addresses nor on how the accesses are divided.
func (m *Machine) weighHistory() {
	for _, a := range m.history.accesses {
		weight := Word(a.size) * mix(m.siteOf(a.start), code.Bool(a.write))
		for i, g := range m.goroutines {
			if !a.in(g.after) {
				m.saver.members[i].key += weight
			}
		}
	}
}

// sortMembers is a stable sort for a list that one step has barely disturbed.
func sortMembers(members []member) {
	const few = 32
	if len(members) > few {
		slices.SortStableFunc(members, byKey)
		return
	}
	for i := 1; i < len(members); i++ {
		for j := i; j > 0 && members[j-1].key > members[j].key; j-- {
			members[j-1], members[j] = members[j], members[j-1]
		}
	}
}

// runs yields each run of members with equal keys.
func (s *saver) runs(yield func([]member) bool) {
	for rest := s.members; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].key == rest[0].key && len(rest[n].pointers) == len(rest[0].pointers) {
			n++
		}
		if !yield(rest[:n]) {
			return
		}
		rest = rest[n:]
	}
}

// copyCommon copies the objects that all of the run point to alike, and reports whether that is all.
func (s *saver) copyCommon(run []member) (all bool) {
	if len(run) == 1 {
		s.reach(run[0].pointers...)
		return true
	}
	all = true
pointers:
	for i, p := range run[0].pointers {
		for _, other := range run[1:] {
			if other.pointers[i] != p {
				all = false
				continue pointers
			}
		}
		s.reach(p)
	}
	return all
}

func (s *saver) breakTie(run []member) {
	const depth = 3
	for i := range run {
		run[i].key = 0
		for _, p := range run[i].pointers {
			run[i].key = s.digest(run[i].key, p, depth)
		}
	}
	sortMembers(run)
}

// digest folds into h the new address of what p points to or, if it has none yet, its first words.
func (s *saver) digest(h, p Word, depth int) Word {
	const enough = 16
	if moved, ok := s.known(p); ok {
		return mix(h, moved)
	}
	s.digested++
	header := s.from[baseOf(p)-1]
	h = mix(mix(h, header), p&lowHalf)
	shape := &s.shapes[header>>32]
	for i, w := range s.from[baseOf(p):][:min(sizeIn(header), enough)] {
		if _, isPointer := slices.BinarySearch(shape.pointers, int32(uint32(i)%shape.size)); !isPointer {
			h = mix(h, w)
		} else if depth > 1 {
			h = s.digest(h, w, depth-1)
		}
	}
	return h
}
