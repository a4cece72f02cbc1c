package vm

import (
	"slices"

	"turnstile/harness/internal/code"
	"turnstile/harness/internal/load"
)

// The words of an iterator, which works through a copy of a map's entries, and skips those that have
// since been deleted.
//
// A key that is inserted meanwhile may be visited at any later turn, or not at all. So a map that has
// been ranged over keeps a log of its new keys. That is a linked list, of which the map holds the empty
// last link and each iterator the first that it has yet to see. What no iterator needs is garbage.
const (
	iteratorPosition = iota
	iteratorMap
	iteratorEntries
	iteratorCount
	iteratorLog
	iteratorWords
)

// orders returns the number of orders in which a range loop may visit n entries: all for a few, and
// for more a number that says that they are too many to try.
func orders(n int) int {
	if n <= 3 {
		return [...]int{1, 1, 2, 6}[n]
	}
	return max(2*n, 2*maxChoices)
}

// rangeOutcomes returns the number of moves of a goroutine that rests at an OpRangeMap.
func (m *Machine) rangeOutcomes(g *Goroutine) int {
	if g.at.Imm != code.ForNewKeys {
		return orders(m.mapLen(g.top[g.at.A]))
	}
	iterator := m.words(g.top[g.at.A], iteratorWords)
	return int(iterator[iteratorCount]-iterator[iteratorPosition]) + 2 // before each entry that is left, last, or never
}

// rangeMap starts a range loop. Each order begins at one of the entries, and goes forwards or backwards.
func (m *Machine) rangeMap(g *Goroutine, in *code.Instr, r []Word) bool {
	if in.Imm == code.ForNewKeys {
		return m.placeNewKeys(g, in.Type, r[in.A])
	}
	t, order := m.table(in.Type, r[in.A]), 0
	n, model := t.count(), g.frame().Func.Role == load.Model
	if m.pause(g) {
		order = m.choice
	} else if n > 1 && !model {
		return false
	}
	entries := m.allocate(in.Type.Parts, n*t.stride())
	for i := range n {
		from := (order/2 + i) % n
		if order%2 == 1 {
			from = n - 1 - from
		}
		copy(m.words(entries+Word(i*t.stride()), t.stride()), t.entry(from))
	}
	var log Word
	if n > 0 && !model && !m.readOnly(r[in.A]) {
		log = t.openLog()
	}
	r[in.Dst] = m.clone(in.Site, []Word{iteratorMap: r[in.A], iteratorEntries: entries, iteratorCount: Word(n), iteratorLog: log})
	return true
}

// openLog returns the last link of the map's log, which it starts if need be.
func (t table) openLog() Word {
	if t.mem[t.header+mapLog] == 0 {
		link := t.allocate(t.t.Log, 1+int(t.t.Key.Size))
		t.mem[t.header+mapLog] = link
	}
	return t.mem[t.header+mapLog]
}

// log notes a new key, if a range loop could be going on.
func (t table) log(key []Word) {
	last := t.mem[t.header+mapLog]
	if last == 0 {
		return
	}
	t.mem[t.header+mapLog] = 0
	next := t.openLog()
	link := t.words(last, 1+int(t.t.Key.Size))
	link[0] = next
	copy(link[1:], key)
}

// placeNewKeys decides when an iterator visits the keys that have been inserted since its last turn.
// It reports false if g must first stop for a choice: 0 for never, or else one more than the number of
// entries that come before the key.
func (m *Machine) placeNewKeys(g *Goroutine, mapType *code.Type, p Word) bool {
	for {
		iterator := [iteratorWords]Word(m.words(p, iteratorWords))
		link := iterator[iteratorLog]
		if link == 0 || m.mem[indexOf(link)] == 0 {
			return true
		}
		if iterator[iteratorCount]-iterator[iteratorPosition] > maxChoices { // too many to try, or to copy for each key
			m.Effects |= Approximated
		} else if m.pause(g) {
			m.table(mapType, iterator[iteratorMap]).place(&iterator, m.words(link+1, int(mapType.Key.Size)), m.choice-1)
		} else {
			return false
		}
		iterator[iteratorLog] = m.mem[indexOf(link)]
		copy(m.words(p, iteratorWords), iterator[:])
	}
}

// place makes key the entry that an iterator visits after so many others, or never if that is negative.
// The iterator may have been about to visit an earlier entry with the same key.
func (t table) place(iterator *[iteratorWords]Word, key []Word, after int) {
	var entries [][]Word
	for i := iterator[iteratorPosition]; i < iterator[iteratorCount]; i++ {
		if entry := t.words(iterator[iteratorEntries]+i*Word(t.stride()), t.stride()); !t.equal(t.t.Key, entry, key) {
			entries = append(entries, entry)
		}
	}
	if after >= 0 {
		entries = slices.Insert(entries, min(after, len(entries)), slices.Concat(key, make([]Word, t.t.Elem.Size)))
	}
	iterator[iteratorEntries] = t.clone(t.t.Parts, slices.Concat(entries...))
	iterator[iteratorPosition], iterator[iteratorCount] = 0, Word(len(entries))
}

// next fills in the result of one turn of a range loop.
func (t table) next(iterator Word, dst []Word, tuple *code.Type) {
	at := indexOf(iterator)
	for t.mem[at+iteratorPosition] < t.mem[at+iteratorCount] && t.count() > 0 {
		entry := t.words(t.mem[at+iteratorEntries]+t.mem[at+iteratorPosition]*Word(t.stride()), t.stride())
		t.mem[at+iteratorPosition]++
		if i := t.find(entry); i >= 0 {
			entry = t.entry(i)
		} else if t.equal(t.t.Key, entry, entry) { // a NaN is never found, and never deleted
			continue
		}
		t.yieldPair(dst, tuple, true, entry, entry[t.t.Key.Size:])
		return
	}
	t.yieldPair(dst, tuple, false, nil, nil)
}
