package vm

import (
	"math"
	"reflect"
	"unicode/utf8"

	"turnstile/harness/internal/code"
)

// inRange returns an index that it has checked.
func inRange(index, length Word) Word {
	if index >= length {
		outOfRange(index, length)
	}
	return index
}

func outOfRange(index, length Word) {
	if int64(index) < 0 {
		raise("index out of range [%d]", int64(index))
	}
	raise("index out of range [%d] with length %d", index, length)
}

// onSequence runs an instruction on an array, a slice or a string.
func (m *Machine) onSequence(g *Goroutine, in *code.Instr, r []Word) {
	switch in.Op {
	case code.OpIndexValue:
		copy(r[in.Dst:in.Dst+in.N], r[Word(in.A)+inRange(r[in.B], in.Imm)*Word(in.N):])
	case code.OpIndexString:
		s := m.text(r[in.A])
		r[in.Dst] = Word(s[inRange(r[in.B], Word(len(s)))])
	case code.OpSlice:
		m.slice(g, in, r)
	case code.OpSliceToArray:
		if r[in.A+1] < in.Imm {
			raise("cannot convert slice with length %d to array or pointer to array with length %d", r[in.A+1], in.Imm)
		}
		r[in.Dst] = r[in.A]
	case code.OpMakeSlice:
		m.makeSlice(in, r)
	case code.OpAppend:
		m.append(g, in, r)
	case code.OpCopy:
		source, n := m.source(g, in, r, r[in.A+1])
		copy(m.write(g, r[in.A], len(source)), source)
		r[in.Dst] = n
	case code.OpRangeString:
		r[in.Dst] = m.clone(in.Site, []Word{0, r[in.A]})
	case code.OpNextString:
		iterator := m.words(r[in.A], 2)
		position := iterator[0]
		char, size := utf8.DecodeRuneInString(m.text(iterator[1])[position:])
		iterator[0] += Word(size)
		m.yieldPair(r[in.Dst:], in.Type, size > 0, []Word{position}, []Word{Word(char)})
	}
}

// yieldPair fills in the result of one turn of a range loop, which may leave out the key or the value.
func (m *Machine) yieldPair(dst []Word, tuple *code.Type, ok bool, key, value []Word) {
	clear(dst[:tuple.Size])
	dst[0] = code.Bool(ok)
	for i, part := range [...][]Word{key, value} {
		field := tuple.Fields[i+1]
		copy(dst[field.Offset:field.Offset+field.Type.Size], part)
	}
}

func (m *Machine) slice(g *Goroutine, in *code.Instr, r []Word) {
	x := r[in.A]
	var length, capacity, stride Word
	noun := "length"
	switch in.From.Kind {
	case reflect.String:
		length = Word(len(m.text(x)))
		capacity = length
	case reflect.Slice:
		length, capacity, stride, noun = r[in.A+1], r[in.A+2], Word(in.From.Elem.Size), "capacity"
	default:
		if x == 0 {
			raiseNil()
		}
		array := in.From.Elem
		length, capacity, stride = Word(array.Len), Word(array.Len), Word(array.Elem.Size)
	}
	bounds := [3]Word{0, length, capacity}
	for i, reg := range in.Words {
		if reg != code.None {
			bounds[i] = r[reg]
		}
	}
	low, high, limit := bounds[0], bounds[1], bounds[2]
	if high > length && in.From.Kind == reflect.Slice {
		m.showRoom(g, x)
	}
	if limit > capacity || high > limit || low > high {
		badBounds(int64(low), int64(high), int64(limit), int64(capacity), noun, in.Words[2] != code.None)
	}
	if in.From.Kind == reflect.String {
		r[in.Dst] = m.intern(m.text(x)[low:high])
		return
	}
	r[in.Dst], r[in.Dst+1], r[in.Dst+2] = x+low*stride, high-low, limit-low
}

// badBounds raises the panic of a slice expression, in Go's words. Full says that it has three indices.
func badBounds(low, high, limit, capacity int64, noun string, full bool) {
	const prefix = "slice bounds out of range "
	switch {
	case full && limit < 0:
		raise(prefix+"[::%d]", limit)
	case full && limit > capacity:
		raise(prefix+"[::%d] with %s %d", limit, noun, capacity)
	case full && high < 0:
		raise(prefix+"[:%d:]", high)
	case full && high > limit:
		raise(prefix+"[:%d:%d]", high, limit)
	case full && low < 0:
		raise(prefix+"[%d::]", low)
	case full:
		raise(prefix+"[%d:%d:]", low, high)
	case high < 0:
		raise(prefix+"[:%d]", high)
	case high > capacity:
		raise(prefix+"[:%d] with %s %d", high, noun, capacity)
	case low < 0:
		raise(prefix+"[%d:]", low)
	}
	raise(prefix+"[%d:%d]", low, high)
}

// impossible reports whether Go itself refuses to make n elements of the given size.
func impossible(n Word, size int32) bool {
	const addressSpace = 1 << 45 // in words
	return n > math.MaxInt64 || size > 0 && n > addressSpace/Word(size)
}

func (m *Machine) makeSlice(in *code.Instr, r []Word) {
	length, capacity := r[in.A], r[in.B]
	if impossible(length, in.N) {
		raise("makeslice: len out of range")
	}
	if impossible(capacity, in.N) || capacity < length {
		raise("makeslice: cap out of range")
	}
	r[in.Dst], r[in.Dst+1], r[in.Dst+2] = m.allocate(in.Site, int(capacity)*int(in.N)), length, capacity
}

// source returns at most limit elements of the second operand of an append or a copy, and their number.
func (m *Machine) source(g *Goroutine, in *code.Instr, r []Word, limit Word) ([]Word, Word) {
	if in.From != nil {
		s := m.text(r[in.B])
		n := min(limit, Word(len(s)))
		return widen([]byte(s[:n])), n
	}
	n := min(limit, r[in.B+1])
	return m.read(g, r[in.B], int(n)*int(in.N)), n
}

func (m *Machine) append(g *Goroutine, in *code.Instr, r []Word) {
	p, length, capacity, stride := r[in.A], r[in.A+1], r[in.A+2], Word(in.N)
	added, n := m.source(g, in, r, math.MaxInt64)
	if impossible(length+n, in.N) {
		raise("growslice: len out of range")
	}
	if m.roomVaries(g, p) && (in.Imm == code.KeepsOld || g.stillNeeds(in.A)) { // it may be appended to again
		m.Effects |= Approximated
	}
	if length+n > capacity {
		capacity = grownCapacity(in.Site.Block, capacity, length+n)
		old := m.read(g, p, int(length*stride))
		p = m.allocate(in.Site, int(capacity*stride))
		copy(m.mem[baseOf(p):], old)
	}
	copy(m.write(g, p+length*stride, len(added)), added)
	r[in.Dst], r[in.Dst+1], r[in.Dst+2] = p, length+n, capacity
}

// onContainer runs len, cap or clear, or reports that g stops there.
func (m *Machine) onContainer(g *Goroutine, in *code.Instr, r []Word) bool {
	x := r[in.A]
	switch kind := in.Type.Kind; {
	case kind == reflect.Map:
		return m.onMap(g, in, r)
	case kind == reflect.Slice:
		clear(m.write(g, x, int(r[in.A+1])*int(in.Type.Elem.Size)))
	case kind == reflect.String:
		r[in.Dst] = Word(len(m.text(x)))
	case x == 0:
		r[in.Dst] = 0
	case in.Imm == code.OfCapacity:
		r[in.Dst] = m.channel(x)[chanCap]
	default:
		r[in.Dst] = m.channel(x)[chanLen]
	}
	return true
}
