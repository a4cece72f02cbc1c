package fmt

import "turnstile/harness/internal/stdlib/model/machine"

// place says where in an operand a value is.
type place struct {
	inner  bool // a pointer here is not followed
	hidden bool // it is in an unexported field, so its methods are not called
}

func isBasic(kind machine.Kind) bool {
	return kind == machine.String || machine.Bool <= kind && kind <= machine.Complex128
}

// suits reports whether verb applies to a basic kind.
func suits(verb rune, kind machine.Kind) bool {
	switch {
	case kind == machine.Bool:
		return among(verb, "vt")
	case kind == machine.String:
		return among(verb, "vsqxX")
	case kind <= machine.Uintptr:
		return among(verb, "vdbcoOqxXU")
	}
	return among(verb, "vbeEfFgGxX")
}

func (p *printer) value(v any, verb rune, at place) {
	if !at.hidden && !p.complaining && p.byMethod(v, verb) {
		return
	}
	inside := place{inner: true, hidden: at.hidden}
	switch kind := machine.KindOf(v); {
	case v == nil && p.goSyntax(verb):
		p.add("interface {}(nil)")
	case v == nil:
		p.add("<nil>")
	case isBasic(kind) && suits(verb, kind):
		p.basic(v, verb)
	case isBasic(kind):
		p.badVerb(v, verb)
	case kind == machine.Pointer && !at.inner && !machine.IsNil(v) && isComposite(machine.Index(v, 0)):
		p.add("&")
		p.value(machine.Index(v, 0), verb, inside)
	case !isComposite(v):
		p.address(v, verb)
	case among(verb, "sqxX") && isBytes(v):
		p.basic(asString(v), verb)
	default:
		p.composite(v, verb, inside)
	}
}

func isComposite(v any) bool {
	kind := machine.KindOf(v)
	return kind == machine.Array || kind == machine.Slice || kind == machine.Map || kind == machine.Struct
}

func isBytes(v any) bool {
	if kind := machine.KindOf(v); kind != machine.Slice && kind != machine.Array {
		return false
	}
	_, plain := v.([]byte)
	return plain || machine.Len(v) > 0 && machine.KindOf(machine.Index(v, 0)) == machine.Uint8 && !holdsAny(v)
}

func holdsAny(v any) bool {
	_, ok := v.([]any)
	return ok
}

func asString(v any) string {
	bytes := make([]byte, machine.Len(v))
	for i := range bytes {
		bytes[i], _ = machine.Basic(machine.Index(v, i)).(byte)
	}
	return string(bytes)
}

func (p *printer) composite(v any, verb rune, at place) {
	kind := machine.KindOf(v)
	open, between, end := "[", " ", "]"
	switch {
	case p.goSyntax(verb):
		name := machine.TypeName(v)
		if name == "[]uint8" {
			name = "[]byte"
		}
		if (kind == machine.Slice || kind == machine.Map) && machine.IsNil(v) {
			p.add(name + "(nil)")
			return
		}
		open, between, end = name+"{", ", ", "}"
	case kind == machine.Map:
		open = "map["
	case kind == machine.Struct:
		open, end = "{", "}"
	}
	p.add(open)
	if kind == machine.Map {
		p.entries(v, verb, at, between)
	} else {
		p.parts(v, verb, at, between)
	}
	p.add(end)
}

// parts adds the elements of an array or slice, or the fields of a struct.
func (p *printer) parts(v any, verb rune, at place, between string) {
	for i := range machine.Len(v) {
		if i > 0 {
			p.add(between)
		}
		at := at
		if machine.KindOf(v) == machine.Struct {
			name := machine.Key(v, i).(string)
			at.hidden = at.hidden || !exported(name)
			if verb == 'v' && (p.Flag('+') || p.Flag('#')) {
				p.add(name + ":")
			}
		}
		p.value(machine.Index(v, i), verb, at)
	}
}

type entry struct{ key, value any }

func (p *printer) entries(m any, verb rune, at place, between string) {
	entries := make([]entry, machine.Len(m))
	for i := range entries {
		entries[i] = entry{machine.Key(m, i), machine.Index(m, i)}
	}
	entries = sorted(entries)
	for i, e := range entries {
		if i > 0 {
			p.add(between)
		}
		p.value(e.key, verb, at)
		p.add(":")
		p.value(e.value, verb, at)
	}
}

// sorted is a merge sort. Package slices would take longer to load than all of fmt.
func sorted(entries []entry) []entry {
	if len(entries) < 2 {
		return entries
	}
	a, b := sorted(entries[:len(entries)/2]), sorted(entries[len(entries)/2:])
	merged := make([]entry, 0, len(entries))
	for len(a) > 0 && len(b) > 0 {
		if compare(b[0].key, a[0].key) < 0 {
			merged, b = append(merged, b[0]), b[1:]
		} else {
			merged, a = append(merged, a[0]), a[1:]
		}
	}
	return append(append(merged, a...), b...)
}

// compare orders the keys of a map. Pointers and channels stay as they come, which is one of the
// orders that their addresses could have.
func compare(a, b any) int {
	kind := machine.KindOf(a)
	switch {
	case !machine.SameType(a, b):
		return int(kind - machine.KindOf(b))
	case kind == machine.String:
		return order(machine.Basic(a).(string), machine.Basic(b).(string))
	case isBasic(kind):
		return compareNumerals(machine.Format("%v", a), machine.Format("%v", b))
	case isComposite(a):
		for i := range machine.Len(a) {
			if c := compare(machine.Index(a, i), machine.Index(b, i)); c != 0 {
				return c
			}
		}
	}
	return 0
}

// address adds where a value points.
func (p *printer) address(v any, verb rune) {
	if kind := machine.KindOf(v); isBasic(kind) || kind == machine.Array || kind == machine.Struct {
		p.badVerb(v, verb)
		return
	}
	var address uint64
	if !machine.IsNil(v) && !p.silent {
		address = addressOf(machine.Address(v), p.unread)
	}
	switch {
	case p.goSyntax(verb) && address == 0:
		p.add("(" + machine.TypeName(v) + ")(nil)")
	case p.goSyntax(verb):
		p.add(machine.Format("(%s)(%#x)", machine.TypeName(v), address))
	case verb == 'v' && address == 0:
		p.padded("<nil>")
	case verb == 'v' || verb == 'p':
		p.padded(machine.Format("%#x", address))
	case among(verb, "bodxX"):
		p.basic(address, verb)
	default:
		p.badVerb(v, verb)
	}
}

func exported(name string) bool       { panic(machine.Hosted) }
func order(a, b string) int           { panic(machine.Hosted) }
func compareNumerals(a, b string) int { panic(machine.Hosted) }
