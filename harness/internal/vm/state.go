package vm

import (
	"encoding/binary"
	"hash/maphash"
	"slices"
	"unsafe"
)

// State is a machine between two steps, in a form that is the same for equal situations. It holds:
//
//   - the package-level variables, and then the reachable objects of the heap;
//   - a snapshot of each goroutine;
//   - two words for each place in a queue, and two for each orphaned access;
//   - two words that count those parts, with some flags;
//   - the history, and a last word that gives its length.
type State []Word

// The flags of a state.
const (
	soloBit      = 1 << iota
	historyBit   // the history is on
	collapsedBit // see Parts
)

// lastWords is how many words follow the orphans, if the history is empty.
const lastWords = 3

// layout is a state divided into its parts. Where the snapshots end shows only once they are read.
type layout struct {
	memory, rest, history []Word // the rest is the snapshots, the waits and the orphans
	goroutines, waits     int
	flags                 Word
}

// counts returns the two words that follow the rest.
func (l *layout) counts() (Word, Word) {
	return Word(len(l.memory))<<32 | Word(l.goroutines), Word(l.waits)<<32 | l.flags
}

func (s State) layout() layout {
	situation := s.situation()
	end := len(situation) - 2
	first, second := situation[end], situation[end+1]
	return layout{
		memory: s[:first>>32], rest: s[first>>32 : end], history: s[len(situation) : len(s)-1],
		goroutines: int(first & lowHalf), waits: int(second >> 32), flags: second & lowHalf,
	}
}

// situation returns the state without its history: all that decides what the program can do next.
func (s State) situation() State { return s[:len(s)-1-int(s[len(s)-1])] }

// Hash stands for a state. Even with 96 of its bits, no search is long enough to meet a collision.
type Hash [2]uint64

// The seeds differ from run to run, so that no program can aim at a collision. Nothing may depend
// on the order of hashes.
var seeds = [2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}

// Hash returns the hash of the state without its history. States that differ only there allow the same
// steps, though not the same races: see [Machine.Locksets].
func (s State) Hash() Hash {
	text := asString(s.situation())
	return Hash{maphash.Comparable(seeds[0], text), maphash.Comparable(seeds[1], text)}
}

// asBytes returns the memory of some words.
func asBytes(words []Word) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(words))), len(words)*bytesPerWord)
}

// asString lets words be hashed in one piece, or be the key of a map, without a copy. They must not
// change while the string is in use.
func asString(words []Word) string {
	return unsafe.String(unsafe.SliceData(asBytes(words)), len(words)*bytesPerWord)
}

// longestRaw is the length up to which a state is packed as it is. That takes a tenth of the time.
const longestRaw = 320

// The first byte of a packed state.
const (
	packedRaw    = iota
	packedHalves // each half of a word is a varint, which makes most words two bytes
)

// Pack appends the state in a form for keeping, which for a long one is about a quarter of its size.
func (s State) Pack(packed []byte) []byte {
	if len(s) <= longestRaw {
		return append(append(packed, packedRaw), asBytes(s)...)
	}
	packed = append(packed, packedHalves)
	for _, w := range s {
		if low, high := w&lowHalf, w>>32; low|high < 0x80 {
			packed = append(packed, byte(low), byte(high))
		} else {
			packed = binary.AppendUvarint(binary.AppendUvarint(packed, low), high)
		}
	}
	return packed
}

// LongestPacked returns how many bytes Pack appends at most.
func (s State) LongestPacked() int { return 1 + len(s)*2*binary.MaxVarintLen32 }

// Unpack appends the words of a packed state.
func (s State) Unpack(packed []byte) State {
	form, packed := packed[0], packed[1:]
	if form == packedRaw {
		n := len(s)
		s = slices.Grow(s, len(packed)/bytesPerWord)[:n+len(packed)/bytesPerWord]
		copy(asBytes(s[n:]), packed)
		return s
	}
	for len(packed) > 0 {
		if packed[0]|packed[1] < 0x80 {
			s, packed = append(s, Word(packed[1])<<32|Word(packed[0])), packed[2:]
			continue
		}
		low, n := binary.Uvarint(packed)
		high, k := binary.Uvarint(packed[n:])
		s, packed = append(s, high<<32|low), packed[n+k:]
	}
	return s
}
