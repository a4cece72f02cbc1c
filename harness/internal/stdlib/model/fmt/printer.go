package fmt

import "turnstile/harness/internal/stdlib/model/machine"

// printer is the State of one call.
type printer struct {
	spec
	text        []byte
	silent      bool   // make no text
	unread      bool   // the text is only for a person, who has asked to see what is printed
	wraps       []bool // in Errorf: which operands %w has taken
	complaining bool   // a mistake is being reported, so no method is called
	panicking   bool   // a method's panic is being reported
}

func (p *printer) Write(b []byte) (n int, err error) {
	p.add(string(b))
	return len(b), nil
}

func (p *printer) add(text string) {
	if !p.silent {
		p.text = append(p.text, text...)
	}
}

// basic adds a boolean, number or string.
func (p *printer) basic(v any, verb rune) {
	if !p.silent {
		p.add(machine.Format(p.directive(verb), v))
	}
}

// padded adds text that only the width applies to.
func (p *printer) padded(text string) {
	precision := p.precision
	p.precision = absent
	p.basic(text, 's')
	p.precision = precision
}

func (p *printer) print(s style, format string, operands []any) {
	if s == formatted {
		p.printf(format, operands)
		return
	}
	p.spec = bare()
	for i, operand := range operands {
		if i > 0 && (s == line || !isString(operand) && !isString(operands[i-1])) {
			p.add(" ")
		}
		p.operand(operand, 'v')
	}
	if s == line {
		p.add("\n")
	}
}

func isString(v any) bool { return machine.KindOf(v) == machine.String }

func (p *printer) printf(format string, operands []any) {
	r := parser{rest: format, operands: operands}
	for p.add(r.until('%')); r.skip('%'); p.add(r.until('%')) {
		s, complaints := r.spec()
		p.spec = s
		p.add(complaints)
		switch verb, ok := r.verb(); {
		case !ok:
			p.add("%!(NOVERB)")
		case verb == '%':
			p.add("%")
		case r.badIndex:
			p.add("%!" + string(verb) + "(BADINDEX)")
		case r.next == len(operands):
			p.add("%!" + string(verb) + "(MISSING)")
		default:
			if verb == 'w' && p.wraps != nil {
				p.wraps[r.next] = true
			}
			p.operand(operands[r.next], verb)
			r.next++
		}
	}
	if r.indexed || r.next == len(operands) {
		return
	}
	p.spec = bare()
	lead := "%!(EXTRA "
	for _, extra := range operands[r.next:] {
		p.add(lead)
		p.typed(extra)
		lead = ", "
	}
	p.add(")")
}

func (p *printer) operand(v any, verb rune) {
	_, isError := v.(error)
	switch {
	case v == nil && (verb == 'v' || verb == 'T'):
		p.padded("<nil>")
	case v == nil:
		p.add("%!" + string(verb) + "(<nil>)")
	case verb == 'T':
		p.basic(machine.TypeName(v), 's')
	case verb == 'p':
		p.address(v, verb)
	case machine.SameType(v, []byte(nil)): // taken apart before the verb is looked at
		p.value(v, verb, place{})
	case verb == 'w' && (!isError || p.wraps == nil):
		p.badVerb(v, verb)
	case verb == 'w':
		p.value(v, 'v', place{})
	default:
		p.value(v, verb, place{})
	}
}

func (p *printer) badVerb(v any, verb rune) {
	was := p.complaining
	p.complaining = true
	p.add("%!" + string(verb) + "(")
	p.typed(v)
	p.add(")")
	p.complaining = was
}

func (p *printer) typed(v any) {
	if v != nil {
		p.add(machine.TypeName(v) + "=")
	}
	p.operand(v, 'v')
}

func (p *printer) goSyntax(verb rune) bool { return verb == 'v' && p.Flag('#') }

// byMethod lets v print itself, and reports whether it can.
func (p *printer) byMethod(v any, verb rune) bool {
	if formatter, ok := v.(Formatter); ok {
		p.call(v, verb, "Format", func() { formatter.Format(p, verb) })
	} else if stringer, ok := v.(GoStringer); ok && p.goSyntax(verb) {
		p.call(v, verb, "GoString", func() { p.basic(stringer.GoString(), 's') })
	} else if p.goSyntax(verb) || !among(verb, "vsxXq") {
		return false
	} else if err, ok := v.(error); ok {
		p.call(v, verb, "Error", func() { p.basic(err.Error(), verb) })
	} else if stringer, ok := v.(Stringer); ok {
		p.call(v, verb, "String", func() { p.basic(stringer.String(), verb) })
	} else {
		return false
	}
	return true
}

// call prints a panic of one of v's methods in place of its text.
func (p *printer) call(v any, verb rune, name string, method func()) {
	defer func() {
		switch cause := recover(); {
		case cause == nil:
		case machine.KindOf(v) == machine.Pointer && machine.IsNil(v):
			p.basic("<nil>", 's')
		case p.panicking:
			panic(cause)
		default:
			s := p.spec
			p.spec, p.panicking = bare(), true
			p.add("%!" + string(verb) + "(PANIC=" + name + " method: ")
			p.operand(cause, 'v')
			p.add(")")
			p.spec, p.panicking = s, false
		}
	}()
	method()
}
