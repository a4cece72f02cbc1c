package vm

import (
	"cmp"
	"slices"
)

// Goroutines have no identity that a program could observe, so any order of them is the same state.
// Sorting them by what they hold makes most such states look the same too. A tie that is broken
// badly costs a duplicate state, and never a wrong verdict.

// member is a goroutine in the state that is being saved.
type member struct {
	*snapshot
	goroutine *Goroutine
	key       Word
}

func byKey(a, b member) int { return cmp.Compare(a.key, b.key) }

// alike reports whether two goroutines can take each other's places. Sleepers have a place in a queue.
func (m *Machine) alike(a, b *snapshot) bool {
	return a.signature == b.signature && a.scalars[0]&asleepBit == 0 && m.uses(Symmetry) &&
		slices.Equal(a.scalars, b.scalars) && slices.Equal(a.pointers, b.pointers)
}

// Twin reports whether, in the state that was loaded, a goroutine is just like the one before it, but
// perhaps for the history. Its moves then lead to the same states, with the two in each other's places.
func (m *Machine) Twin(id int) bool {
	return id > 0 && m.alike(&m.loaded.restored[id-1].saved, &m.loaded.restored[id].saved)
}

// SwapTwins puts a Twin and the goroutine before it in each other's places. Neither may have moved.
func (m *Machine) SwapTwins(id int) {
	a, b := m.loaded.restored[id-1], m.loaded.restored[id]
	a.after, b.after = b.after, a.after
}

// arrange puts the goroutines in order, and copies the heap: first what the package-level variables
// lead to, and then the rest in the order in which the goroutines reach it.
func (m *Machine) arrange() {
	s := &m.saver
	s.members, s.tied, s.digested = s.members[:0], false, 0
	onHeap := false
	for i, g := range m.goroutines {
		snap := m.snapshot(g)
		g.position, onHeap = i, onHeap || snap.onHeap
		s.members = append(s.members, member{snap, g, snap.signature})
	}
	if m.uses(Symmetry) {
		m.rankSleepers()
		sortMembers(s.members)
	}
	s.scan()
	fromGlobals := len(s.to)
	if onHeap {
		m.copyFromGoroutines()
	}
	s.rooted = len(s.to) == fromGlobals
}

// copyFromGoroutines copies the objects that only goroutines lead to. Goroutines with equal keys could be in
// any order, so it first sorts those by what they point to.
func (m *Machine) copyFromGoroutines() {
	s := &m.saver
	// What tied goroutines share is copied first. It may refer to what they do not share, and so
	// tell them apart, as a queue of their private channels does.
	for run := range s.runs {
		s.tied = !s.copyCommon(run) || s.tied
	}
	s.scan()
	if !s.tied {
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

// rankSleepers adds each goroutine's places in the queues to its key, so that like sleepers are sorted by those.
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

// breakTie sorts a run by a digest of what its members point to.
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
