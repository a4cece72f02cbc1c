package vm

import (
	"cmp"
	"encoding/binary"
	"hash/maphash"
	"math"
	"slices"
	"unsafe"

	"turnstile/harness/internal/code"
)

// State is a machine between two steps, in a form that is the same for equal situations. It holds
// the memory, the goroutines' records, the queues, the orphans, the history, and two words that
// count them.
type State []Word

// Hash stands for a state. Even with 96 of its bits, no search is long enough to meet a collision.
type Hash [2]uint64

// The seeds differ from run to run, so that no program can aim at a collision. Nothing may depend
// on the order of hashes.
var seeds = [2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}

// Hash returns the hash of the state.
func (s State) Hash() Hash {
	// As a string, the words go to the run time's hash function in one piece, and are not copied.
	text := unsafe.String((*byte)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*8)
	return Hash{maphash.Comparable(seeds[0], text), maphash.Comparable(seeds[1], text)}
}

// Most words are two small halves, such as an object and an offset. Such a word is packed into four
// bytes. Any other is packed as the four bytes of wide, and then its own eight.
const (
	smallHalves = 0x7fff_0000_ffff
	wide        = math.MaxUint32
)

// Pack appends the state in about half its size.
func (s State) Pack(packed []byte) []byte {
	packed = slices.Grow(packed, 4*len(s))
	for _, w := range s {
		if w&^smallHalves == 0 {
			packed = binary.LittleEndian.AppendUint32(packed, uint32(w>>16)|uint32(w))
		} else {
			packed = binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint32(packed, wide), w)
		}
	}
	return packed
}

// Unpack appends the words of a packed state.
func (s State) Unpack(packed []byte) State {
	s = slices.Grow(s, len(packed)/4)
	for at := 0; at+4 <= len(packed); at += 4 {
		w := Word(binary.LittleEndian.Uint32(packed[at : at+4 : at+4]))
		if w == wide {
			w = binary.LittleEndian.Uint64(packed[at+4:])
			at += 8
		} else {
			w = w>>16<<32 | w&0xffff
		}
		s = append(s, w)
	}
	return s
}

// saver holds the buffers of Save.
type saver struct {
	copier
	members  []member
	order    []int32
	waits    []savedWait
	orphans  []access
	history  history
	sets     []epochs // of the goroutines, while a history is compacted
	digested int      // objects, to break ties
}

// Save returns the machine's state, and the IDs of its goroutines in the order in which a Load will
// number them. Both are valid until the next call of Save or Step.
func (m *Machine) Save() (State, []int32) {
	s := &m.saver
	s.begin(m, m.uses(DeadValues))
	s.digested = 0
	m.arrange()
	memory := len(s.to)

	s.order = s.order[:0]
	for i, member := range s.members {
		member.goroutine.position = i
		s.order = append(s.order, int32(member.goroutine.ID))
		s.to = append(s.to, member.scalars...)
		s.to = s.appendKnown(s.to, member.pointers)
	}

	s.saveWaits(m.waits)

	if s.orphans = s.survivors(s.orphans[:0], m.orphans); len(s.orphans) > 1 {
		s.orphans = coalesce(s.orphans)
	}
	for _, a := range s.orphans {
		s.to = append(s.to, a.start, a.extent())
	}
	withoutHistory := len(s.to)
	s.saveHistory(&m.history)
	flags := Word(len(s.to)-withoutHistory)<<historyShift | code.Bool(m.history.on)*historyBit | code.Bool(m.solo)*soloBit
	s.to = append(s.to, Word(memory)<<32|Word(len(s.members)), Word(len(s.waits))<<32|flags)
	m.Work += len(s.to)/wordsPerTick + 2*max(0, len(s.members)-usualCrowd) + s.digested
	return s.to, s.order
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
	slices.SortFunc(s.waits, func(a, b savedWait) int { return cmp.Or(cmp.Compare(a.key, b.key), a.turn-b.turn) })
	for _, w := range s.waits {
		s.to = append(s.to, w.key, w.sleeper)
	}
}

// The lower half of a state's last word.
const (
	soloBit      = 1 << iota
	historyBit          // the history is on
	historyShift = iota // of the number of words that it takes
)

// saveHistory appends a history that is not empty: the number of its accesses, those, each goroutine's
// set, and the keys.
func (s *saver) saveHistory(live *history) {
	if len(live.accesses) == 0 {
		return
	}
	h := &s.history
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

// loadHistory reads what saveHistory wrote.
func (l *loaded) loadHistory(on bool, words []Word) {
	h := &l.history
	h.reset(on)
	l.after = l.after[:0]
	if len(words) == 0 {
		return
	}
	accesses, words := words[0], words[1:]
	for range accesses {
		a := accessAt(words[0], words[1])
		h.accesses, h.used, words = append(h.accesses, a), h.used|1<<a.epoch, words[2:]
	}
	for range l.goroutines {
		l.after, words = append(l.after, epochs(words[0])), words[1:]
	}
	for ; len(words) > 0; words = words[2:] {
		h.keys = append(h.keys, key{words[0], epochs(words[1])})
	}
}

// loaded is what Rewind goes back to.
type loaded struct {
	state      State
	memory     int
	goroutines []*Goroutine
	records    []int // where each goroutine's starts
	waits      []wait
	orphans    []access
	history    history
	after      []epochs // each goroutine's, unless the history is empty
	solo       bool
}

// Load puts a machine that has been started into a state that it saved. Its goroutines are numbered
// from 0.
func (m *Machine) Load(state State) {
	l := &m.loaded
	m.recycle(m.goroutines...)
	l.state = append(l.state[:0], state...)
	counts := l.state[len(state)-2:]
	historyAt := len(state) - 2 - int(counts[1]&lowHalf>>historyShift)
	words := l.state[:historyAt]
	l.memory, l.solo, l.records = int(counts[0]>>32), counts[1]&soloBit != 0, l.records[:0]

	at := l.memory
	kept := min(len(l.goroutines), int(counts[0]&lowHalf))
	m.spare, m.goroutines, m.nextID = append(m.spare, l.goroutines[kept:]...), append(m.goroutines[:0], l.goroutines[:kept]...), kept
	for m.nextID < int(counts[0]&lowHalf) {
		m.newGoroutine()
	}
	for _, g := range m.goroutines {
		l.records = append(l.records, at)
		at += m.restore(g, words[at:])
		m.sign(&g.saved)
	}
	l.goroutines = append(l.goroutines[:0], m.goroutines...)

	l.waits, l.orphans = l.waits[:0], l.orphans[:0]
	for range counts[1] >> 32 {
		l.waits = append(l.waits, wait{key: words[at], goroutine: l.goroutines[words[at+1]>>32], arm: int(words[at+1] & lowHalf)})
		at += 2
	}
	for ; at < len(words); at += 2 {
		l.orphans = append(l.orphans, accessAt(words[at], words[at+1]))
	}
	l.loadHistory(counts[1]&historyBit != 0, l.state[historyAt:len(state)-2])
	m.Rewind()
}

// Rewind undoes all steps since the latest Load, at the cost of only what they touched.
func (m *Machine) Rewind() {
	l := &m.loaded
	m.mem = append(m.mem[:m.romEnd], l.state[:l.memory]...)
	m.collectAt = 2*len(m.mem) + smallHeap
	if m.nextID > len(l.goroutines) || len(m.goroutines) != len(l.goroutines) {
		m.recycle(m.goroutines...)
		m.goroutines, m.nextID = append(m.goroutines[:0], l.goroutines...), len(l.goroutines)
	}
	for i, g := range l.goroutines {
		if g.touched {
			m.restore(g, l.state[l.records[i]:])
		}
		g.after = 0
	}
	for i, after := range l.after {
		l.goroutines[i].after = after
	}
	m.history.copyFrom(&l.history)
	m.waits, m.orphans, m.solo = append(m.waits[:0], l.waits...), append(m.orphans[:0], l.orphans...), l.solo
}
