package vm

import (
	"encoding/binary"
	"hash/maphash"
	"math"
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
	soloBit    = 1 << iota
	historyBit // the history is on
)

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

// asString lets words be hashed in one piece, or be looked up in a map, without a copy. The string
// must not be kept.
func asString(words []Word) string {
	return unsafe.String((*byte)(unsafe.Pointer(unsafe.SliceData(words))), len(words)*8)
}

// Most words are two small halves, such as an object and an offset. Such a word is packed into four
// bytes. Any other is packed as the four bytes of wide, and then its own eight.
const (
	smallHalves = 0x7fff_0000_ffff
	wide        = math.MaxUint32
)

// Pack appends the state in about half its size.
func (s State) Pack(packed []byte) []byte {
	at := len(packed)
	packed = slices.Grow(packed, 12*len(s))[:at+12*len(s)]
	for _, w := range s {
		if w&^smallHalves == 0 {
			binary.LittleEndian.PutUint32(packed[at:at+4:at+4], uint32(w>>16)|uint32(w))
			at += 4
			continue
		}
		binary.LittleEndian.PutUint32(packed[at:], wide)
		binary.LittleEndian.PutUint64(packed[at+4:], w)
		at += 12
	}
	return packed[:at]
}

// Unpack appends the words of a packed state.
func (s State) Unpack(packed []byte) State {
	n := len(s)
	s = slices.Grow(s, len(packed)/4)[:n+len(packed)/4]
	for at := 0; at+4 <= len(packed); n++ {
		w := Word(binary.LittleEndian.Uint32(packed[at : at+4 : at+4]))
		if w != wide {
			s[n] = w>>16<<32 | w&0xffff
			at += 4
			continue
		}
		s[n] = binary.LittleEndian.Uint64(packed[at+4:])
		at += 12
	}
	return s[:n]
}
