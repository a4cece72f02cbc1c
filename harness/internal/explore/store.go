package explore

import (
	"encoding/binary"
	"slices"

	"turnstile/harness/internal/vm"
)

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

// number returns the number of a state, if it has one.
func (s *states) number(state identity) (id uint32, known bool) {
	for _, lockset := range state.locksets {
		if _, known := s.locksets.number(lockset); !known {
			return 0, false
		}
	}
	return s.visited.number(state.hash)
}

// add returns the number of a state, and whether it is new.
func (s *states) add(state identity) (id uint32, added bool) {
	news := false
	for _, lockset := range state.locksets {
		_, added := s.locksets.add(lockset)
		news = news || added
	}
	id, added = s.visited.add(state.hash)
	if news && !added {
		return s.visited.skip(), true
	}
	return id, added
}

// visited numbers hashes. It is an open-addressed table, which takes half the memory
// of a map and one cache miss for each lookup.
type visited struct {
	slots []slot
	count uint32
}

type slot struct {
	high uint64
	low  uint32
	id   uint32 // plus one
}

// add returns the number of a state, and whether it is new.
func (v *visited) add(hash vm.Hash) (id uint32, added bool) {
	if int(v.count) >= len(v.slots)*5/8 {
		old := v.slots
		v.slots = make([]slot, max(16, 2*len(old)))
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

// skip uses up the next number, and returns it.
func (v *visited) skip() uint32 {
	v.count++
	return v.count - 1
}

// number returns the number of a state, if it has one.
func (v *visited) number(hash vm.Hash) (id uint32, known bool) {
	if v.count == 0 {
		return 0, false
	}
	s := v.find(hash[0], uint32(hash[1]))
	return s.id - 1, s.id != 0
}

// touch brings the slot of a state into the processor's cache.
func (v *visited) touch(hash vm.Hash) uint32 { return v.slots[hash[0]&uint64(len(v.slots)-1)].id }

func (v *visited) clear() {
	clear(v.slots)
	v.count = 0
}

func (v *visited) find(high uint64, low uint32) *slot {
	for i, mask := high, uint64(len(v.slots)-1); ; i++ {
		if s := &v.slots[i&mask]; s.id == 0 || s.high == high && s.low == low {
			return s
		}
	}
}

// frontier is a queue of packed states. Each follows a header that gives its length and its size in words.
type frontier struct {
	chunks [][]byte
	read   int // in the first chunk
	spare  []byte
	// bytes is about how much memory the states take. It goes by their sizes alone, since a budget
	// must not depend on which of them happen to be collapsed.
	bytes int
}

const headerBytes, bytesPerWord = 8, 4

func (f *frontier) push(packed []byte, size int) {
	const chunkSize = 64 << 10
	if len(f.chunks) == 0 || len(f.chunks[len(f.chunks)-1]) >= chunkSize {
		f.chunks, f.spare = append(f.chunks, slices.Grow(f.spare[:0], min(len(f.chunks), 1)*(chunkSize+len(packed)))), nil
	}
	last := &f.chunks[len(f.chunks)-1]
	*last = append(binary.LittleEndian.AppendUint64(*last, uint64(size)<<32|uint64(len(packed))), packed...)
	f.bytes += size * bytesPerWord
}

// firstOf returns the state at the start of a chunk, and its size in words.
func firstOf(chunk []byte) (packed []byte, size int) {
	header := binary.LittleEndian.Uint64(chunk)
	return chunk[headerBytes:][:uint32(header)], int(header >> 32)
}

// peek appends the oldest states, until it has as many as wanted or they have enough bytes.
func (f *frontier) peek(states [][]byte, wanted, enough int) [][]byte {
	for i, chunk := range f.chunks {
		if i == 0 {
			chunk = chunk[f.read:]
		}
		for len(chunk) > 0 {
			if len(states) == wanted || enough < 0 {
				return states
			}
			packed, _ := firstOf(chunk)
			states, chunk, enough = append(states, packed), chunk[headerBytes+len(packed):], enough-len(packed)
		}
	}
	return states
}

// pop returns the oldest state, which is valid until the next push.
func (f *frontier) pop() []byte {
	if f.read == len(f.chunks[0]) {
		f.spare, f.chunks[0] = f.chunks[0], nil
		f.chunks, f.read = f.chunks[1:], 0
	}
	packed, size := firstOf(f.chunks[0][f.read:])
	f.read, f.bytes = f.read+headerBytes+len(packed), f.bytes-size*bytesPerWord
	return packed
}

// renumberings holds the distinct ways in which steps reorder goroutines. Each lists, for every
// goroutine of the new state, its ID in the old one. Number 0 changes nothing.
type renumberings struct {
	all [][]int32
	ids map[string]uint32
	key []byte
}

// number returns the number of a renumbering, if it has one. It spells its key in a caller's buffer,
// so that workers can call it at once.
func (r *renumberings) number(order []int32, key *[]byte) (id uint32, known bool) {
	spelled, same := (*key)[:0], true
	for id, former := range order {
		spelled, same = binary.AppendUvarint(spelled, uint64(former)), same && int(former) == id
	}
	*key = spelled
	if same {
		return 0, true
	}
	id, known = r.ids[string(spelled)]
	return id, known
}

func (r *renumberings) add(order []int32) uint32 {
	id, known := r.number(order, &r.key)
	if !known {
		if r.ids == nil {
			r.ids = map[string]uint32{}
		}
		r.all = append(r.all, append([]int32(nil), order...))
		id = uint32(len(r.all))
		r.ids[string(r.key)] = id
	}
	return id
}

// former returns the ID that goroutine id had before the renumbering.
func (r *renumberings) former(renumbering uint32, id int) int {
	if renumbering == 0 {
		return id
	}
	return int(r.all[renumbering-1][id])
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
		*l = append(*l, make([]edge, 0, 1<<offsetBits))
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
	return append(make([]T, 0, 2*len(s)+n), s...)
}
