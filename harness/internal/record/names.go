package record

import (
	"cmp"
	"go/types"
	"reflect"
	"strconv"
	"strings"

	"turnstile/harness/internal/code"
	"turnstile/harness/internal/vm"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// variable is a part of memory that the student has a name for.
type variable struct {
	leaf
	kind  kind
	owner *label
	timer bool // it is a channel that package time feeds
}

// label is what an object is called.
type label struct {
	stem   string // empty for the solution itself, whose fields need no prefix
	family string // the solution's type
	// Objects with one stem are numbered as they first come up. The first needs no number, unless a
	// variable of that name points to one after another.
	numbered bool
	number   int
	shared   bool // the stem is a variable's, and every array that it holds goes by it
	steady   bool // it has this name for the whole run
	global   bool // it is a package's variable, or one of those points to it
}

// names finds the student's names for memory.
type names struct {
	*source
	*survey
	variables map[vm.Word]*variable // by any address within them; nil for what has no name
	labels    map[vm.Word]*label
	counts    map[string]int
}

func newNames(source *source, survey *survey) *names {
	return &names{source, survey, map[vm.Word]*variable{}, map[vm.Word]*label{}, map[string]int{}}
}

// variableAt returns the variable that p points into, or nil if it is none of the student's.
func (n *names) variableAt(p vm.Word) *variable {
	v, known := n.variables[p]
	if !known && p != 0 {
		v = n.find(p)
		n.variables[p] = v
	}
	return v
}

func (n *names) find(p vm.Word) *variable {
	object := n.machine.Object(p)
	if isTemporary(object.Site) || !contains(object, p) {
		return nil
	}
	v := &variable{kind: container(object.Site)}
	if v.kind != ordinary {
		v.leaf = leaf{address: object.Start, typ: n.layoutOf(object.Site.Origin.Type())}
		v.timer = packageOf(object.Site).Path() == "time"
	} else {
		v.leaf = leafAt(object, p, func(t *code.Type) bool { return n.kindOf(t) == ordinary })
		v.kind = n.kindOf(v.typ)
	}
	if v.address != p {
		return n.variableAt(v.address)
	}
	v.owner = n.labelOf(object)
	if v.owner == nil || v.kind == opaque {
		return nil
	}
	if v.owner.shared && !v.owner.steady && v.kind == ordinary {
		// The slice grows or shrinks, so an index into its array is not the student's index.
		return n.variableAt(n.holders[object.Start])
	}
	return v
}

func (n *names) layoutOf(goType types.Type) *code.Type {
	for _, t := range n.machine.Types[1:] {
		if types.Identical(t.Go, goType) {
			return t
		}
	}
	panic("no layout for " + goType.String())
}

// name spells a variable: "count", "forks[2]", "node#2.next".
func (n *names) name(v *variable) string { return n.spell(v.owner, v.path) }

func (n *names) spell(l *label, path string) string {
	if l.number == 0 && !l.shared {
		family := cmp.Or(l.stem, l.family)
		n.counts[family]++
		l.number = n.counts[family]
	}
	number := ""
	if l.numbered || l.number > 1 {
		number = "#" + strconv.Itoa(l.number)
	}
	if l.stem == "" {
		return plain.Line(strings.TrimPrefix(path, ".")+number, trace.MaxName)
	}
	return plain.Line(l.stem+number+path, trace.MaxName)
}

func (n *names) labelOf(object vm.Object) *label {
	l, known := n.labels[object.Start]
	if !known {
		n.labels[object.Start] = nil // objects may hold each other
		l = n.chooseLabel(object)
		n.labels[object.Start] = l
	}
	return l
}

// chooseLabel prefers the name of a variable that always points to the object, and then the name that
// it was given when it was made.
func (n *names) chooseLabel(object vm.Object) *label {
	site := object.Site
	own := n.students[packageOf(site)]
	given, isSolution, born := n.givenName(object)
	declared := n.declaredName(site)
	switch {
	case isSolution:
		return &label{family: site.Elem.Go.String(), steady: true}
	case own && declared != "":
		return &label{stem: cmp.Or(given, declared), steady: true, global: n.isGlobal(object)}
	}
	holder, steady, global := n.holderOf(object)
	switch {
	case given != "" && given != holder && !isArray(object) && n.isHeldByLocal(object): // a parameter, say
		return &label{stem: given, steady: true}
	case holder != "" && (steady || isArray(object)):
		return &label{stem: holder, shared: true, steady: steady, global: global}
	case !born || !own && container(site) != channel && n.kindOf(site.Elem) < list:
		return nil
	case packageOf(site).Path() == "context":
		return &label{stem: cmp.Or(given, "ctx") + ".Done()"}
	case given != "":
		return &label{stem: given, numbered: holder == given, steady: holder == ""}
	case holder != "" && (!own || container(site) != ordinary || site.Elem.Kind != reflect.Struct):
		return &label{stem: holder, numbered: n.changed[n.holders[object.Start]]}
	case container(site) == channel && !own:
		return &label{stem: "timer"}
	case container(site) == channel:
		return &label{stem: "channel"}
	}
	if named, ok := site.Elem.Go.(*types.Named); ok && !isArray(object) {
		return &label{stem: named.Obj().Name(), numbered: true}
	}
	return nil
}

// givenName returns what an object was assigned to when it was made, or when the functions that made
// it had returned it. One that they return to a scenario is the solution.
func (n *names) givenName(object vm.Object) (name string, isSolution, born bool) {
	b, born := n.birthOf(object.Start)
	for _, c := range b.calls {
		name = cmp.Or(n.targets[c.pos], name)
		if !mayReturn(c.fn, object) || !n.returns[returned{c.fn, object.Start}] {
			return name, false, true
		}
	}
	isStruct := object.Site.Elem.Kind == reflect.Struct && container(object.Site) == ordinary
	return name, b.forScenario && isStruct && n.kindOf(object.Site.Elem) == ordinary, born
}

func mayReturn(fn *code.Func, object vm.Object) bool {
	made := pointee(object.Site.Origin.Type()).Underlying()
	for result := range fn.Source.Signature.Results().Variables() {
		got := pointee(result.Type()).Underlying()
		if _, isChannel := got.(*types.Chan); isChannel && container(object.Site) == channel || types.Identical(got, made) {
			return true
		}
	}
	return false
}

// isHeldByLocal reports whether the first variable that pointed to an object was a function's own.
func (n *names) isHeldByLocal(object vm.Object) bool {
	p, held := n.holders[object.Start]
	if !held {
		return false
	}
	outer := n.machine.Object(p)
	return outer.Size == 1 && outer.Site.Elem.Kind != reflect.Struct && !n.isGlobal(outer) && n.declaredName(outer.Site) != ""
}

// holderOf names the first variable that pointed to an object, and reports whether it always did and
// whether it belongs to a package.
func (n *names) holderOf(object vm.Object) (name string, steady, global bool) {
	p, held := n.holders[object.Start]
	if !held {
		return "", false, false
	}
	outer := n.machine.Object(p)
	if outer.Site.Elem == object.Site.Elem && !isArray(object) { // a link in a chain
		return "", false, false
	}
	l := leafAt(outer, p, func(t *code.Type) bool { return n.kindOf(t) == ordinary || n.kindOf(t) == cond })
	owner := n.labelOf(outer)
	if owner == nil || l.typ.Kind == reflect.Struct {
		return "", false, false
	}
	return n.spell(owner, l.path), owner.steady && !n.changed[p], owner.global
}
