package vm

import (
	"math/bits"

	"turnstile/harness/internal/code"
)

// The words of a map, which keeps its entries in one array. A large one also has a hash table, which is
// only a cache: hashes depend on addresses, so the table is dropped whenever objects move.
const (
	mapCount = iota
	mapEntries
	mapIndex
	mapLog // of the keys inserted, for range loops
	mapWords

	smallMap = 8 // entries, up to which a map has no hash table
)

// table is a map that is not nil, with its type.
type table struct {
	*Machine
	t      *code.Type
	header Word // an index into memory
}

func (m *Machine) table(t *code.Type, p Word) table { return table{m, t, indexOf(p)} }

func (m *Machine) mapLen(p Word) int {
	if p == 0 {
		return 0
	}
	return int(m.mem[indexOf(p)+mapCount])
}

func (t table) count() int { return int(t.mem[t.header+mapCount]) }

func (t table) stride() int { return int(t.t.Key.Size + t.t.Elem.Size) }

func (t table) entry(i int) []Word {
	return t.words(t.mem[t.header+mapEntries]+Word(i*t.stride()), t.stride())
}

func (t table) value(i int) []Word { return t.entry(i)[t.t.Key.Size:] }

// find returns the number of key's entry, or -1.
func (t table) find(key []Word) int {
	h := t.hash(t.t.Key, key)
	if t.count() <= smallMap || t.readOnly(t.header<<32) && t.mem[t.header+mapIndex] == 0 {
		for i := range t.count() {
			if t.equal(t.t.Key, t.entry(i), key) {
				return i
			}
		}
		return -1
	}
	if t.mem[t.header+mapIndex] == 0 {
		t.reindex()
	}
	_, slots := t.index()
	for mask := Word(len(slots) - 1); slots[h&mask] != 0; h++ {
		if i := int(slots[h&mask] - 1); i < t.count() && t.equal(t.t.Key, t.entry(i), key) {
			return i
		}
	}
	return -1
}

// index returns the hash table, whose slots hold entry numbers plus one. Slots may be stale.
func (t table) index() (used *Word, slots []Word) {
	p := t.mem[t.header+mapIndex]
	all := t.words(p, t.sizeOf(p))
	return &all[0], all[1:]
}

func (t table) reindex() {
	fuel := t.fuel // whether there was a table must not affect how long a step is
	p := t.allocate(t.t.Index, 1+2<<bits.Len(uint(t.count())))
	t.fuel, t.mem[t.header+mapIndex] = fuel, p
	t.collectAt += t.sizeOf(p) // or a large table would bring on the collection that drops it, at every step
	for i := range t.count() {
		t.enter(i)
	}
}

// enter notes the place of entry i in the hash table, if there is one and it has room.
func (t table) enter(i int) {
	if t.mem[t.header+mapIndex] == 0 {
		return
	}
	used, slots := t.index()
	*used++
	if int(*used) > len(slots)*3/4 {
		t.mem[t.header+mapIndex] = 0
		return
	}
	h, mask := t.hash(t.t.Key, t.entry(i)), Word(len(slots)-1)
	for slots[h&mask] != 0 {
		h++
	}
	slots[h&mask] = Word(i + 1)
}

func (t table) insert(key, value []Word) {
	i := t.find(key)
	added := i < 0
	if added {
		i = t.count()
		if old := t.mem[t.header+mapEntries]; old == 0 || t.sizeOf(old) == i*t.stride() {
			entries := t.allocate(t.t.Parts, max(1, 2*i)*t.stride())
			copy(t.mem[baseOf(entries):], t.words(old, i*t.stride()))
			t.mem[t.header+mapEntries] = entries
		}
		t.mem[t.header+mapCount]++
	}
	copy(t.entry(i), key[:t.t.Key.Size])
	copy(t.value(i), value)
	if added {
		t.enter(i)
		t.log(key)
	}
}

func (t table) delete(key []Word) {
	i, last := t.find(key), t.count()-1
	switch {
	case i < 0:
	case last == 0:
		clear(t.mem[t.header : t.header+mapLog])
	default:
		copy(t.entry(i), t.entry(last))
		clear(t.entry(last))
		t.mem[t.header+mapCount]--
		if i < last {
			t.enter(i)
		}
	}
}

// onMap runs an instruction on a map, or reports that g stops there. To the race detector, a map is
// one variable.
func (m *Machine) onMap(g *Goroutine, in *code.Instr, r []Word) bool {
	if in.Op == code.OpMakeMap {
		r[in.Dst] = m.allocate(in.Site, mapWords)
		return true
	}
	p := r[in.A]
	if in.Op == code.OpNextMap {
		p = m.words(p, iteratorWords)[iteratorMap]
	}
	writes := in.Op == code.OpInsert || in.Op == code.OpDelete || in.Op == code.OpClear
	if p != 0 && !m.admit(g, p, 1, writes) {
		return false
	}
	if p != 0 && writes {
		m.checkWritable(p)
		m.tell(Event{Kind: Storing, Goroutine: g, Address: p, Size: mapWords})
	}
	t := m.table(in.Type, p) // a nil map reads as the empty one at the start of memory
	switch in.Op {
	case code.OpLen:
		r[in.Dst] = Word(t.count())
	case code.OpLookup:
		dst, i := r[in.Dst:in.Dst+in.Type.Elem.Size], t.find(r[in.B:])
		clear(dst)
		if i >= 0 {
			copy(dst, t.value(i))
		}
		if in.Imm == code.CommaOK {
			r[in.Dst+in.Type.Elem.Size] = code.Bool(i >= 0)
		}
	case code.OpInsert:
		if p == 0 {
			panic(runtimeError("assignment to entry in nil map"))
		}
		t.insert(r[in.B:], r[in.C:])
	case code.OpDelete:
		t.delete(r[in.B:])
	case code.OpClear:
		if p != 0 {
			clear(m.words(p, mapLog))
		}
	case code.OpNextMap:
		m.table(in.From, p).next(r[in.A], r[in.Dst:], in.Type)
	}
	return true
}
