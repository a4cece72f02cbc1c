package vm

import (
	"fmt"
	"reflect"
	"strings"

	"turnstile/harness/internal/code"
)

// reflect runs an intrinsic that looks inside an interface value.
func (m *Machine) reflect(g *Goroutine, in *code.Instr, r []Word) {
	reflection := code.Reflection(in.Imm)
	switch reflection {
	case code.Format:
		r[in.Dst] = m.intern(m.format(m.text(r[in.A]), m.words(r[in.B], 2*int(r[in.B+1]))))
		return
	case code.Caller:
		r[in.Dst] = m.caller(g, int(r[in.A]), int(r[in.B]))
		return
	case code.Arguments:
		r[in.Dst] = m.intern(m.Arguments)
		return
	case code.Locate:
		m.locate(r[in.Dst:], r[in.A])
		return
	}
	v := r[in.A : in.A+2]
	t, value := &nilType, []Word{0}
	if v[0] != 0 {
		t, value = m.unbox(v)
	}
	switch reflection {
	case code.KindOf:
		r[in.Dst] = Word(t.Kind)
	case code.TypeName:
		name := "<nil>"
		if v[0] != 0 {
			name = t.String()
		}
		r[in.Dst] = m.intern(name)
	case code.Comparable:
		r[in.Dst] = code.Bool(t.Comparable)
	case code.SameType:
		r[in.Dst] = code.Bool(v[0] == r[in.B])
	case code.Basic:
		r[in.Dst], r[in.Dst+1] = Word(m.Basic[t.Kind].ID), v[1]
	case code.IsNil:
		r[in.Dst] = code.Bool(value[0] == 0)
	case code.Address:
		r[in.Dst] = value[0]
	case code.Len:
		r[in.Dst] = Word(m.countElements(g, t, value))
	case code.Index:
		part := m.box(m.element(g, t, value, int(r[in.B])))
		copy(r[in.Dst:], part[:])
	case code.Key:
		key := m.key(t, value, int(r[in.B]))
		copy(r[in.Dst:], key[:])
	case code.Swap:
		stride := int(t.Elem.Size)
		a := m.modify(g, value[0]+inRange(r[in.B], value[1])*Word(stride), stride)
		b := m.modify(g, value[0]+inRange(r[in.C], value[1])*Word(stride), stride)
		for i := range a {
			a[i], b[i] = b[i], a[i]
		}
	case code.Assign:
		ok := m.assignable(r[in.B:], t.Elem)
		if ok {
			m.extract(m.modify(g, value[0], int(t.Elem.Size)), r[in.B:], t.Elem)
		}
		r[in.Dst] = code.Bool(ok)
	}
}

// nilType stands for the dynamic type of a nil interface.
var nilType = code.Type{Comparable: true}

// countElements returns the length of a container, or the number of a struct's fields.
func (m *Machine) countElements(g *Goroutine, t *code.Type, value []Word) int {
	switch t.Kind {
	case reflect.Array:
		return int(t.Len)
	case reflect.Slice:
		return int(value[1])
	case reflect.Chan:
		if value[0] == 0 {
			return 0
		}
		m.learnLooks()
		return int(m.channel(value[0])[chanLen])
	case reflect.Map:
		if value[0] != 0 {
			m.inspect(g, value[0], 1)
		}
		return m.mapLen(value[0])
	}
	return len(t.Fields)
}

// element returns the type and value of a field, an element or a map's value, or of what a pointer points to.
func (m *Machine) element(g *Goroutine, t *code.Type, value []Word, i int) (*code.Type, []Word) {
	switch t.Kind {
	case reflect.Struct:
		return t.Fields[i].Type, value[t.Fields[i].Offset:]
	case reflect.Array:
		return t.Elem, value[i*int(t.Elem.Size):]
	case reflect.Map:
		return t.Elem, m.entryAt(t, value[0], i)[t.Key.Size:]
	}
	return t.Elem, m.inspect(g, value[0]+Word(i)*Word(t.Elem.Size), int(t.Elem.Size))
}

// key returns the key of a map's entry, or the name of a struct's field.
func (m *Machine) key(t *code.Type, value []Word, i int) iface {
	if t.Kind == reflect.Map {
		return m.box(t.Key, m.entryAt(t, value[0], i))
	}
	return m.box(m.Basic[reflect.String], []Word{m.intern(t.Fields[i].Name)})
}

// entryAt checks its index, because a String method may have changed the map that is being printed.
func (m *Machine) entryAt(t *code.Type, p Word, i int) []Word {
	return m.table(t, p).entry(int(inRange(Word(i), Word(m.mapLen(p)))))
}

// format is fmt.Sprintf for a slice of interface values. One that is not basic stands as the name of its type.
func (m *Machine) format(format string, args []Word) string {
	operands := make([]any, len(args)/2)
	for i := range operands {
		if args[2*i] == 0 {
			continue
		}
		if t, value := m.unbox(args[2*i:]); hostTypes[t.Kind] != nil {
			operands[i] = m.export(t, value)
		} else {
			operands[i] = t.String()
		}
	}
	if strings.Count(format, "%")*widestVerb(format, operands) > maxText {
		refuse(tooMuchText)
	}
	return fmt.Sprintf(format, operands...)
}

// widestVerb bounds the bytes that one verb of a format can make.
func widestVerb(format string, operands []any) int {
	const (
		anyNumber = 1 << 10 // what a float takes in full
		anyWidth  = 1e7     // fmt ignores a larger one
		escaped   = 5       // bytes for each of a string's
	)
	width, number, text := 0, 0, 0
	for _, c := range []byte(format) {
		number = min(10*number+int(c-'0'), anyWidth)
		if c < '0' || c > '9' {
			number = 0
		}
		width = max(width, number)
	}
	if strings.Contains(format, "*") {
		width = max(width, anyWidth/10)
	}
	for _, operand := range operands {
		s, _ := operand.(string)
		text = max(text, len(s))
	}
	return anyNumber + 4*width + escaped*text
}
