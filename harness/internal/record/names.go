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
	owner *objectName // of the object that it is a part of
	timer bool        // it is a channel that package time feeds
}

// objectName is what an object is called.
type objectName struct {
	stem   string // empty for the solution itself, whose fields need no prefix
	family string // the solution's type, by which it is numbered in place of a stem
	// Objects with one stem are numbered as they first come up. The first needs no number, unless a
	// variable of that name points to one after another.
	numbered bool // even the first shows its number
	number   int  // 0 until it is first spelled
	shared   bool // the stem is a variable's, and every array that it holds goes by it
	steady   bool // it has this name for the whole run
	global   bool // it is a package's variable, or one of those points to it
}

// names finds the student's names for memory.
type names struct {
	*source
	*survey
	variables   map[vm.Word]*variable   // by any address within them; nil for what has no name
	objectNames map[vm.Word]*objectName // by the object's address
	counts      map[string]int          // the numbers that have been given out, by stem
}

func newNames(source *source, survey *survey) *names {
	return &names{source, survey, map[vm.Word]*variable{}, map[vm.Word]*objectName{}, map[string]int{}}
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

// find is variableAt for an address that has not come up before.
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
	v.owner = n.nameOf(object)
	if v.owner == nil || v.kind == opaque {
		return nil
	}
	if v.owner.shared && !v.owner.steady && v.kind == ordinary {
		// The slice grows or shrinks, so an index into its array is not the student's index.
		return n.variableAt(n.holders[object.Start])
	}
	return v
}

// layoutOf returns how the machine stores values of a type.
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

func (n *names) spell(o *objectName, path string) string {
	if o.number == 0 && !o.shared {
		family := cmp.Or(o.stem, o.family)
		n.counts[family]++
		o.number = n.counts[family]
	}
	number := ""
	if o.numbered || o.number > 1 {
		number = "#" + strconv.Itoa(o.number)
	}
	if o.stem == "" {
		return plain.Line(strings.TrimPrefix(path, ".")+number, trace.MaxName)
	}
	return plain.Line(o.stem+number+path, trace.MaxName)
}

// nameOf returns what an object is called, or nil if it would mean nothing to the student.
func (n *names) nameOf(object vm.Object) *objectName {
	o, known := n.objectNames[object.Start]
	if !known {
		n.objectNames[object.Start] = nil // which ends the recursion if objects hold each other
		o = n.chooseName(object)
		n.objectNames[object.Start] = o
	}
	return o
}

// chooseName prefers the name of a variable that always points to the object, and then the name that
// it was given when it was made.
func (n *names) chooseName(object vm.Object) *objectName {
	site := object.Site
	own := n.students[packageOf(site)]
	given, isSolution, born := n.givenName(object)
	declared := n.declaredName(site)
	switch {
	case isSolution:
		return &objectName{family: site.Elem.Go.String(), steady: true}
	case own && declared != "":
		return &objectName{stem: cmp.Or(given, declared), steady: true, global: n.isGlobal(object)}
	}
	holder, steady, global := n.holderOf(object)
	switch {
	case given != "" && given != holder && !isArray(object) && n.isHeldByLocal(object): // a parameter, say
		return &objectName{stem: given, steady: true}
	case holder != "" && (steady || isArray(object)):
		return &objectName{stem: holder, shared: true, steady: steady, global: global}
	case !born || !own && container(site) != channel && n.kindOf(site.Elem) < list:
		return nil
	case packageOf(site).Path() == "context":
		return &objectName{stem: cmp.Or(given, "ctx") + ".Done()"}
	case given != "":
		return &objectName{stem: given, numbered: holder == given, steady: holder == ""}
	case holder != "" && (!own || container(site) != ordinary || site.Elem.Kind != reflect.Struct):
		return &objectName{stem: holder, numbered: n.changed[n.holders[object.Start]]}
	case container(site) == channel && !own:
		return &objectName{stem: "timer"}
	case container(site) == channel:
		return &objectName{stem: "channel"}
	}
	if named, ok := site.Elem.Go.(*types.Named); ok && !isArray(object) {
		return &objectName{stem: named.Obj().Name(), numbered: true}
	}
	return nil
}

// givenName returns what an object was assigned to when it was made, or when the functions that made it had
// returned it. One that they return to a scenario is the solution. The last result says whether it was made
// on behalf of the student's code at all.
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

// mayReturn reports whether fn has a result of the type that would point to the object.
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
	owner := n.nameOf(outer)
	if owner == nil || l.typ.Kind == reflect.Struct {
		return "", false, false
	}
	return n.spell(owner, l.path), owner.steady && !n.changed[p], owner.global
}
