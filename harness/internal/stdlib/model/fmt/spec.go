package fmt

import "turnstile/harness/internal/stdlib/model/machine"

// spec is what stands between a percent sign and its verb.
type spec struct {
	flags            string
	width, precision int // or absent
}

const (
	absent   = -1
	allFlags = " +-#0"
)

func bare() spec { return spec{width: absent, precision: absent} }

func (s spec) Width() (int, bool)     { return max(s.width, 0), s.width != absent }
func (s spec) Precision() (int, bool) { return max(s.precision, 0), s.precision != absent }
func (s spec) Flag(c int) bool        { return among(rune(c), s.flags) }

// among reports whether c is in a set of ASCII characters.
func among(c rune, set string) bool {
	for i := range len(set) {
		if rune(set[i]) == c {
			return true
		}
	}
	return false
}

func specOf(state State) spec {
	s := bare()
	for _, flag := range allFlags {
		if state.Flag(int(flag)) {
			s.flags += string(flag)
		}
	}
	if width, ok := state.Width(); ok {
		s.width = width
	}
	if precision, ok := state.Precision(); ok {
		s.precision = precision
	}
	return s
}

func (s spec) directive(verb rune) string {
	text := "%" + s.flags
	if s.width > 0 {
		text += machine.Format("%d", s.width)
	}
	if s.precision != absent {
		text += machine.Format(".%d", s.precision)
	}
	return text + string(verb)
}

// parser reads a format, and hands out the operands that it asks for.
type parser struct {
	rest     string
	operands []any
	next     int
	indexed  bool // an index has been given, so operands may be left over
	badIndex bool // in the current directive
}

func (r *parser) skip(c byte) bool {
	found := r.rest != "" && r.rest[0] == c
	if found {
		r.rest = r.rest[1:]
	}
	return found
}

// span takes the bytes up to the first that is not in set.
func (r *parser) span(set string) string {
	n := 0
	for n < len(r.rest) && among(rune(r.rest[n]), set) {
		n++
	}
	return r.take(n)
}

// until takes the bytes up to the first c.
func (r *parser) until(c byte) string {
	n := 0
	for n < len(r.rest) && r.rest[n] != c {
		n++
	}
	return r.take(n)
}

func (r *parser) take(n int) string {
	if n == 0 {
		return ""
	}
	taken := r.rest[:n]
	r.rest = r.rest[n:]
	return taken
}

const largestNumber = 1e6

func (r *parser) number() int {
	n := absent
	for _, digit := range r.span("0123456789") {
		n = min(max(n, 0)*10+int(digit-'0'), largestNumber)
	}
	return n
}

// index reads "[n]", if it is there.
func (r *parser) index() {
	if !r.skip('[') {
		return
	}
	r.indexed = true
	whole := r.rest
	digits := parser{rest: r.until(']')}
	if !r.skip(']') {
		r.rest, r.badIndex = whole, true
	} else if n := digits.number(); digits.rest == "" && 1 <= n && n <= len(r.operands) {
		r.next = n - 1
	} else {
		r.badIndex = true
	}
}

// star takes a width or precision from the operands.
func (r *parser) star() (n int, ok bool) {
	if r.next == len(r.operands) {
		return 0, false
	}
	operand := r.operands[r.next]
	r.next++
	if kind := machine.KindOf(operand); kind < machine.Int || kind > machine.Uintptr {
		return 0, false
	}
	digits := parser{rest: machine.Format("%d", operand)}
	negative := digits.skip('-')
	n = digits.number()
	if negative {
		return -n, n < largestNumber
	}
	return n, n < largestNumber
}

// spec reads what follows a percent sign, up to the verb. It also returns any complaints.
func (r *parser) spec() (s spec, complaints string) {
	s, r.badIndex = bare(), false
	s.flags = r.span(allFlags)
	r.index()
	if !r.skip('*') {
		s.width = r.number()
	} else if width, ok := r.star(); !ok {
		complaints = "%!(BADWIDTH)"
	} else if width < 0 {
		s.width, s.flags = -width, s.flags+"-"
	} else {
		s.width = width
	}
	if len(r.rest) > 1 && r.skip('.') {
		r.index()
		if !r.skip('*') {
			s.precision = max(r.number(), 0)
		} else if precision, ok := r.star(); ok && precision >= 0 {
			s.precision = precision
		} else {
			complaints += "%!(BADPREC)"
		}
	}
	r.index()
	return s, complaints
}

func (r *parser) verb() (verb rune, ok bool) {
	for i, c := range r.rest {
		if i > 0 {
			r.rest = r.rest[i:]
			return verb, true
		}
		verb, ok = c, true
	}
	r.rest = ""
	return verb, ok
}
