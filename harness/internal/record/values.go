package record

import (
	"fmt"
	"go/constant"
	"go/types"
	"reflect"
	"strconv"
	"strings"

	"turnstile/harness/internal/code"
	"turnstile/harness/internal/vm"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// A value is shown with at most so many elements, nested so deep.
const maxElements, maxDepth = 8, 3

// speller writes out the values that a machine holds.
type speller struct {
	*names
	now *vm.Machine // the second run, as far as it has got; the survey's machine is at the end
}

// value spells what a variable holds.
func (s speller) value(v *variable) string {
	var text string
	switch v.kind {
	case channel:
		text = s.channel(v)
	case mapping:
		text = s.mapping(v.typ, v.address, 0)
	default:
		text = s.words(v.typ, s.now.Peek(v.address, int(v.typ.Size)), 0)
	}
	if !v.kind.synchronises() && len(v.typ.Pointers) > 0 && text == s.name(v) { // it points to the object that goes by its name
		return "new"
	}
	return plain.Line(text, trace.MaxValue)
}

// isEmpty reports whether v is nil, or a slice without elements.
func (s speller) isEmpty(v *variable) bool {
	if v.kind != ordinary {
		return false
	}
	words := s.now.Peek(v.address, int(v.typ.Size))
	return words[0] == 0 || v.typ.Kind == reflect.Slice && words[1] == 0
}

// words spells a value of type t from the words that hold it. The depth is how far it is nested.
func (s speller) words(t *code.Type, v []vm.Word, depth int) string {
	switch {
	case depth > maxDepth:
		return "..."
	case t.Kind == reflect.String:
		return strconv.Quote(plain.Line(s.now.Spell(t, v), trace.MaxValue))
	case t.Kind == reflect.Struct:
		return s.structure(t, v, depth)
	case t.Kind == reflect.Array:
		return s.elements(t.Elem, v, int(t.Len), depth)
	case t.Kind == reflect.Slice:
		return s.elements(t.Elem, s.now.Peek(v[0], min(int(v[1]), maxElements)*int(t.Elem.Size)), int(v[1]), depth)
	case len(t.Pointers) == 0:
		return s.constantName(t, s.now.Spell(t, v))
	case v[0] == 0:
		return "nil"
	case t.Kind == reflect.Interface:
		t, v = s.now.Unbox(v)
		return s.words(t, v, depth+1)
	case t.Kind == reflect.Map:
		return s.mapping(t, v[0], depth)
	case t.Kind == reflect.Func:
		return "func"
	}
	return s.pointer(t, v[0], depth)
}

// pointer spells a pointer or a channel by the name of what it points to.
func (s speller) pointer(t *code.Type, p vm.Word, depth int) string {
	object := s.now.Object(p)
	if object.Start == p && !isTemporary(object.Site) && (t.Kind == reflect.Chan || t.Elem == object.Site.Elem && !isArray(object)) {
		if name := s.nameOf(object); name != nil && name.stem != "" {
			return s.spell(name, "")
		}
	}
	if t.Kind != reflect.Pointer {
		return t.Kind.String()
	}
	return "&" + s.words(t.Elem, s.now.Peek(p, int(t.Elem.Size)), depth+1)
}

// constantName returns the name that the student gave to a value of a type of their own, or else text.
func (s speller) constantName(t *code.Type, text string) string {
	named, ok := t.Go.(*types.Named)
	if !ok || !t.Integer() || !s.students[named.Obj().Pkg()] {
		return text
	}
	scope := named.Obj().Pkg().Scope()
	for _, name := range scope.Names() {
		if c, ok := scope.Lookup(name).(*types.Const); ok && c.Type() == named && constant.ToInt(c.Val()).ExactString() == text {
			return name
		}
	}
	return text
}

// structure spells a struct. A lock or the like is shown by its state, which is read from the fields of its
// model.
func (s speller) structure(t *code.Type, v []vm.Word, depth int) string {
	is := func(field string) bool { return fieldOf(t, v, field) != 0 }
	switch s.kindOf(t) {
	case ordinary:
		return "{" + series(len(t.Fields), func(i int) string {
			return s.words(t.Fields[i].Type, v[t.Fields[i].Offset:], depth+1)
		}) + "}"
	case atomic, flag, semaphore, waitGroup:
		for t.Kind == reflect.Struct {
			t = t.Fields[0].Type
		}
		return s.words(t, v, depth)
	case list:
		return count(fieldOf(t, v, "len"), "item")
	case parker:
		return either(is("permit"), "permit", "no permit")
	case mutex:
		return either(is("locked"), "locked", "unlocked")
	case rwMutex:
		if readers := fieldOf(t, v, "readers"); readers > 0 {
			return count(readers, "reader") + either(is("claimed"), ", writer next", "")
		}
		return either(is("claimed"), "locked", "unlocked")
	case once:
		return either(is("done"), "done", either(is("running"), "running", "not done"))
	case cond:
		return ""
	}
	return "{...}"
}

func (s speller) elements(t *code.Type, v []vm.Word, n, depth int) string {
	return "[" + series(n, func(i int) string { return s.words(t, v[i*int(t.Size):], depth+1) }) + "]"
}

func (s speller) mapping(t *code.Type, p vm.Word, depth int) string {
	entries, n := s.now.Entries(t, p, maxElements)
	return "map[" + series(n, func(i int) string {
		return s.words(t.Key, entries[i], depth+1) + ":" + s.words(t.Elem, entries[i][t.Key.Size:], depth+1)
	}) + "]"
}

func (s speller) channel(v *variable) string {
	c := s.now.Channel(v.typ, v.address, maxElements)
	text := "[" + series(c.Len, func(i int) string {
		if c.Items == nil {
			return ""
		}
		return s.words(v.typ.Elem, c.Items[i], 1)
	}) + "]"
	switch {
	case c.Cap == 0 || c.Closed && c.Len == 0:
		return either(c.Closed, "closed", "open")
	case v.typ.Elem.Size == 0:
		text = fmt.Sprintf("%d/%d", c.Len, c.Cap)
	}
	return text + either(c.Closed, ",closed", "")
}

// series joins the first few of n parts.
func series(n int, part func(i int) string) string {
	var parts []string
	for i := range min(n, maxElements) {
		parts = append(parts, part(i))
	}
	if n > maxElements {
		parts = append(parts, fmt.Sprintf("+%d more", n-maxElements))
	}
	return strings.Join(parts, " ")
}

// either is a conditional expression for words.
func either(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

// count returns "1 item" or "2 items".
func count(n int, noun string) string { return strconv.Itoa(n) + " " + noun + either(n == 1, "", "s") }
