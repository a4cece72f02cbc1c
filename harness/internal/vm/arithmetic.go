package vm

import (
	"cmp"
	"go/token"
	"math"
	"reflect"
	"unicode/utf8"

	"turnstile/harness/internal/code"
)

func toFloat(w Word) float64 { return math.Float64frombits(w) }

func fromFloat(f float64) Word { return math.Float64bits(f) }

func toComplex(w []Word) complex128 { return complex(toFloat(w[0]), toFloat(w[1])) }

// rounded returns f at the precision of a float or complex type.
func rounded(t *code.Type, f float64) Word {
	if t.Kind == reflect.Float32 || t.Kind == reflect.Complex64 {
		f = float64(float32(f))
	}
	return fromFloat(f)
}

// arithmetic runs the binary operators that have no instruction of their own.
func (m *Machine) arithmetic(in *code.Instr, r []Word) {
	op, t, a, b := token.Token(in.Imm), in.Type, r[in.A], r[in.B]
	switch {
	case op == token.SHL || op == token.SHR:
		if in.From.Signed() && int64(b) < 0 {
			raise("negative shift amount")
		}
		r[in.Dst] = shift(op, t.Signed(), a, b)
	case t.Signed():
		r[in.Dst] = Word(divide(op, int64(a), int64(b)))
	case t.Integer():
		r[in.Dst] = divide(op, a, b)
	case t.Kind == reflect.String && op == token.ADD:
		r[in.Dst] = m.intern(m.text(a) + m.text(b))
	case t.Kind == reflect.String:
		r[in.Dst] = compare(op, m.text(a), m.text(b))
	case op == token.LSS || op == token.LEQ:
		r[in.Dst] = compare(op, toFloat(a), toFloat(b))
	case t.Float():
		r[in.Dst] = rounded(t, calculate(op, toFloat(a), toFloat(b)))
	default:
		z := calculate(op, toComplex(r[in.A:]), toComplex(r[in.B:]))
		r[in.Dst], r[in.Dst+1] = rounded(t, real(z)), rounded(t, imag(z))
	}
}

func shift(op token.Token, signed bool, a, by Word) Word {
	switch {
	case op == token.SHL:
		return a << by
	case signed:
		return Word(int64(a) >> by)
	}
	return a >> by
}

func divide[T int64 | uint64](op token.Token, a, b T) T {
	if b == 0 {
		raise("integer divide by zero")
	}
	if op == token.REM {
		return a % b
	}
	return a / b
}

func compare[T cmp.Ordered](op token.Token, a, b T) Word {
	return code.Bool(a < b || op == token.LEQ && a == b)
}

func calculate[T float64 | complex128](op token.Token, a, b T) T {
	switch op {
	case token.ADD:
		return a + b
	case token.SUB:
		return a - b
	case token.MUL:
		return a * b
	}
	return a / b
}

// extreme is the built-in min or max.
func (m *Machine) extreme(t *code.Type, a, b Word, greatest bool) Word {
	var less bool
	switch {
	case t.Float() && greatest:
		return fromFloat(max(toFloat(a), toFloat(b)))
	case t.Float():
		return fromFloat(min(toFloat(a), toFloat(b)))
	case t.Signed():
		less = int64(a) < int64(b)
	case t.Integer():
		less = a < b
	default:
		less = m.text(a) < m.text(b)
	}
	if less == greatest {
		return b
	}
	return a
}

// convert runs the conversions that change a value's representation.
func (m *Machine) convert(g *Goroutine, in *code.Instr, r []Word) {
	from, to, x := in.From, in.Type, r[in.A]
	switch {
	case to.Complex():
		r[in.Dst], r[in.Dst+1] = rounded(to, toFloat(x)), rounded(to, toFloat(r[in.A+1]))
	case to.Float() && from.Float():
		r[in.Dst] = rounded(to, toFloat(x))
	case to.Float() && from.Signed():
		r[in.Dst] = integerToFloat(to, int64(x))
	case to.Float():
		r[in.Dst] = integerToFloat(to, x)
	case to.Integer() && !to.Signed() && toFloat(x) >= 1<<63:
		r[in.Dst] = Word(toFloat(x))
	case to.Integer():
		r[in.Dst] = Word(int64(toFloat(x)))
	case to.Kind == reflect.Slice:
		m.explode(r[in.Dst:], in.Site, m.text(x))
	case from.Kind == reflect.Slice:
		r[in.Dst] = m.intern(implode(from.Elem, m.read(g, x, int(r[in.A+1]))))
	case x > utf8.MaxRune:
		r[in.Dst] = m.intern(string(utf8.RuneError))
	default:
		r[in.Dst] = m.intern(string(rune(x)))
	}
}

// integerToFloat rounds only once, which a detour through float64 would not.
func integerToFloat[T int64 | uint64](to *code.Type, n T) Word {
	if to.Kind == reflect.Float32 {
		return fromFloat(float64(float32(n)))
	}
	return fromFloat(float64(n))
}

// explode makes a slice of the bytes or runes of s.
func (m *Machine) explode(dst []Word, site *code.Site, s string) {
	if len(s) > maxHeap {
		refuse(tooMuchMemory)
	}
	parts := widen([]byte(s))
	if site.Elem.Kind == reflect.Int32 {
		parts = widen([]rune(s))
	}
	capacity := roundedCapacity(site.Block, Word(len(parts)))
	dst[0], dst[1], dst[2] = m.allocate(site, int(capacity)), Word(len(parts)), capacity
	copy(m.words(dst[0], len(parts)), parts)
}

func widen[T byte | rune](parts []T) []Word {
	words := make([]Word, len(parts))
	for i, part := range parts {
		words[i] = Word(part)
	}
	return words
}

// implode joins bytes or runes into a string.
func implode(elem *code.Type, parts []Word) string {
	text := make([]byte, 0, len(parts))
	for _, part := range parts {
		if elem.Kind == reflect.Int32 {
			text = utf8.AppendRune(text, rune(part))
		} else {
			text = append(text, byte(part))
		}
	}
	return string(text)
}
