package vm

import (
	"fmt"
	"reflect"
	"slices"

	"turnstile/harness/internal/code"
	"turnstile/harness/internal/load"
)

// iface is an interface value: the ID of its dynamic type, and a pointer word.
type iface [2]Word

// box puts a value of type t into an interface.
func (m *Machine) box(t *code.Type, value []Word) iface {
	switch {
	case t.Kind == reflect.Interface:
		return iface(value)
	case t.Direct():
		return iface{Word(t.ID), value[0]}
	case t.Size == 0:
		return iface{Word(t.ID), 0}
	}
	return iface{Word(t.ID), m.clone(t.Box, value[:t.Size])}
}

// unbox returns the dynamic type and value of an interface that is not nil.
func (m *Machine) unbox(v []Word) (*code.Type, []Word) {
	t := m.Types[v[0]]
	if t.Direct() {
		return t, v[1:2]
	}
	return t, m.words(v[1], int(t.Size))
}

// pushMethod adds a frame for a method of an interface, and returns the registers after the receiver.
func (m *Machine) pushMethod(g *Goroutine, typ, data, selector Word) []Word {
	if typ == 0 {
		raiseNil()
	}
	t, receiver := m.unbox([]Word{typ, data})
	method := t.Methods[selector]
	regs := m.push(g, method)
	if method.Role == load.Model {
		m.quietTick() // models recurse this way, along a chain of contexts
	}
	return regs[copy(regs, receiver):]
}

// assignable reports whether the interface v holds a value that a variable of type to can take.
func (m *Machine) assignable(v []Word, to *code.Type) bool {
	if to.Kind == reflect.Interface {
		return v[0] != 0 && m.Types[v[0]].Implements(to)
	}
	return v[0] == Word(to.ID)
}

// extract copies what the interface v holds to a variable of a type that it is assignable to.
func (m *Machine) extract(dst, v []Word, to *code.Type) {
	if to.Kind != reflect.Interface {
		_, v = m.unbox(v)
	}
	copy(dst[:to.Size], v)
}

func (m *Machine) assert(in *code.Instr, r []Word) {
	v, dst := r[in.A:in.A+2], r[in.Dst:]
	ok := m.assignable(v, in.Type)
	switch {
	case ok:
		m.extract(dst, v, in.Type)
	case in.Imm == code.CommaOK:
		clear(dst[:in.Type.Size])
	default:
		panic(runtimeError("interface conversion: " + whyNot(in.From, m.Types[v[0]], in.Type)))
	}
	if in.Imm == code.CommaOK {
		dst[in.Type.Size] = code.Bool(ok)
	}
}

// whyNot words a failed type assertion as the runtime does.
func whyNot(static, dynamic, asserted *code.Type) string {
	switch {
	case dynamic == nil && asserted.Kind == reflect.Interface:
		return fmt.Sprintf("interface is nil, not %s", asserted)
	case dynamic == nil:
		return fmt.Sprintf("%s is nil, not %s", static, asserted)
	case asserted.Kind == reflect.Interface:
		return fmt.Sprintf("%s is not %s: missing method %s", dynamic, asserted, dynamic.MissingMethod(asserted))
	case dynamic.String() == asserted.String():
		return fmt.Sprintf("%s is %s, not %s (types from different scopes)", static, dynamic, asserted)
	}
	return fmt.Sprintf("%s is %s, not %s", static, dynamic, asserted)
}

// deeper returns the depth inside an interface. Interfaces can nest without end, and share their parts.
func (m *Machine) deeper(depth int) int {
	if depth > maxNesting {
		refuse(fmt.Sprintf("the checker does not compare values nested more than %d deep", maxNesting))
	}
	if depth > 0 {
		m.quietTick()
	}
	return depth + 1
}

// equal is Go's == on values of type t.
func (m *Machine) equal(t *code.Type, a, b []Word) bool { return m.equalAt(0, t, a, b) }

func (m *Machine) equalAt(depth int, t *code.Type, a, b []Word) bool {
	switch {
	case t.Plain:
		return slices.Equal(a[:t.Size], b[:t.Size])
	case t.Float():
		return toFloat(a[0]) == toFloat(b[0])
	case t.Complex():
		return toComplex(a) == toComplex(b)
	case t.Kind == reflect.Interface:
		if a[0] != b[0] || a[0] == 0 {
			return a[0] == b[0]
		}
		dynamic, x := m.unbox(a)
		_, y := m.unbox(b)
		if !dynamic.Comparable {
			raise("comparing uncomparable type %s", dynamic)
		}
		return m.equalAt(m.deeper(depth), dynamic, x, y)
	}
	for offset, part := range t.Compared {
		if !m.equalAt(depth, part, a[offset:], b[offset:]) {
			return false
		}
	}
	return true
}

// hash gives equal results for equal values of type t.
func (m *Machine) hash(t *code.Type, v []Word) Word { return m.hashAt(0, 0, t, v) }

func (m *Machine) hashAt(depth int, h Word, t *code.Type, v []Word) Word {
	switch {
	case t.Plain:
		for _, w := range v[:t.Size] {
			h = mix(h, w)
		}
	case t.Float() || t.Complex():
		for _, w := range v[:t.Size] {
			h = mix(h, w<<1) // the two zeros differ in their sign alone
		}
	case t.Kind == reflect.Interface:
		if v[0] == 0 {
			return h
		}
		dynamic, value := m.unbox(v)
		if !dynamic.Comparable {
			raise("hash of unhashable type %s", dynamic)
		}
		return m.hashAt(m.deeper(depth), mix(h, v[0]), dynamic, value)
	default:
		for offset, part := range t.Compared {
			h = m.hashAt(depth, h, part, v[offset:])
		}
	}
	return h
}

// mix is a quick hash with no seed, because the order of a search depends on it.
func mix(h, w Word) Word {
	h = (h ^ w + 1) * 0x9e3779b97f4a7c15
	return h ^ h>>29
}
