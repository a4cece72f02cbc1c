package explore

import "turnstile/harness/internal/vm"

// identity is what the graph knows a state by.
type identity struct {
	hash     vm.Hash
	locksets []vm.Hash // see [vm.Machine.Locksets]
}

// whole returns one hash for the state with all its locksets.
func (i identity) whole() vm.Hash {
	for _, lockset := range i.locksets {
		i.hash[0] += lockset[0]
	}
	return i.hash
}

// states numbers the states of a graph. One that differs from an earlier one only in its history gets a
// number of its own if it has a new lockset. Otherwise it can show no new race, and counts as the earlier.
type states struct {
	visited  visited
	locksets visited
}

// add returns the number of a state, and whether it is new.
func (s *states) add(state identity) (id uint32, added bool) {
	newLockset := false
	for _, lockset := range state.locksets {
		_, added := s.locksets.add(lockset)
		newLockset = newLockset || added
	}
	id, added = s.visited.add(state.hash)
	if newLockset && !added {
		return s.visited.skip(), true
	}
	return id, added
}

// visited numbers hashes. It is an open-addressed table, which takes half the memory
// of a map and one cache miss for each lookup.
type visited struct {
	slots   []slot
	count   uint32
	fetched uint32 // only keeps the compiler from dropping the loads of prefetch
}

// slot holds 96 bits of a hash, and its number.
type slot struct {
	high uint64
	low  uint32
	id   uint32 // plus one, so that 0 means a free slot
}

// add returns the number of a state, and whether it is new.
func (v *visited) add(hash vm.Hash) (id uint32, added bool) {
	if int(v.count) >= len(v.slots)*5/8 {
		old := v.slots
		v.slots = makeTable[slot](grownTable(len(old)))
		for _, s := range old {
			if s.id != 0 {
				*v.find(s.high, s.low) = s
			}
		}
	}
	s := v.find(hash[0], uint32(hash[1]))
	added = s.id == 0
	if added {
		v.count++
		*s = slot{hash[0], uint32(hash[1]), v.count}
	}
	return s.id - 1, added
}

// grownTable returns the next size of a table. It grows faster while its memory is of no concern.
func grownTable(slots int) int {
	const first, large = 64, 4 << 20
	if slots < large {
		return max(first, 4*slots)
	}
	return 2 * slots
}

// skip uses up the next number, and returns it.
func (v *visited) skip() uint32 {
	v.count++
	return v.count - 1
}

// prefetch brings the slots of some arrivals into the processor's cache. Go has no instruction for that,
// but loads that do not depend on each other overlap just as well.
func (v *visited) prefetch(arrivals []arrival) {
	var sum uint32
	for i := range arrivals {
		sum += v.slots[arrivals[i].hash[0]&uint64(len(v.slots)-1)].id
	}
	v.fetched = sum
}

// find returns the slot that holds a hash, or else the free one where it belongs.
func (v *visited) find(high uint64, low uint32) *slot {
	for i, mask := high, uint64(len(v.slots)-1); ; i++ {
		if s := &v.slots[i&mask]; s.id == 0 || s.high == high && s.low == low {
			return s
		}
	}
}

// edgeList holds the edges of all states in chunks, so that a large search never has to copy them.
// A place in it is the index of a chunk, followed by an offset.
type edgeList [][]edge

const offsetBits = 20

// extend makes room for a state's edges, and returns their place and the room.
func (l *edgeList) extend(n int) (place uint32, room []edge) {
	if len(*l) == 0 {
		*l = edgeList{nil}
	} else if len((*l)[len(*l)-1])+n >= 1<<offsetBits {
		*l = append(*l, makeTable[edge](1 << offsetBits)[:0])
	}
	chunk := &(*l)[len(*l)-1]
	offset := len(*chunk)
	*chunk = roomy(*chunk, n)[:offset+n]
	return uint32((len(*l)-1)<<offsetBits | offset), (*chunk)[offset:]
}

// between returns the edges from one state's place up to the next state's.
func (l edgeList) between(place, next uint32) []edge {
	const offset = 1<<offsetBits - 1
	chunk := l[place>>offsetBits]
	if next>>offsetBits == place>>offsetBits {
		chunk = chunk[:next&offset]
	}
	return chunk[place&offset:]
}

// roomy doubles a slice that lacks room for n more, which append would copy far more often.
func roomy[T any](s []T, n int) []T {
	if len(s)+n <= cap(s) {
		return s
	}
	return append(makeTable[T](2*len(s) + n)[:0], s...)
}
