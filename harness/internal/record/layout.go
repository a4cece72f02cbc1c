package record

import (
	"go/types"
	"reflect"
	"slices"
	"strconv"

	"golang.org/x/tools/go/ssa"

	"turnstile/harness/internal/code"
	"turnstile/harness/internal/vm"
)

// kind says how a variable is shown, and what waiting on it means. The order matters, because kinds are
// compared: the further down, the less a kind is plain data.
type kind uint8

const (
	ordinary kind = iota
	opaque        // a library's struct, whose fields mean nothing to a student
	list          // a container/list.List
	mapping       // a map
	atomic        // any type of sync/atomic
	// The kinds from here on synchronise.
	flag // a prim.Flag
	semaphore
	parker
	mutex
	rwMutex
	once
	cond
	waitGroup
	channel
)

func (k kind) synchronises() bool { return k >= flag }

const primPath = "turnstile/harness/prim"

// kinds has the library types that are shown in a way of their own, by import path and name.
var kinds = map[[2]string]kind{
	{primPath, "Flag"}: flag, {primPath, "Semaphore"}: semaphore, {primPath, "Parker"}: parker,
	{"sync", "Mutex"}: mutex, {"sync", "RWMutex"}: rwMutex, {"sync", "Once"}: once,
	{"sync", "Cond"}: cond, {"sync", "WaitGroup"}: waitGroup, {"container/list", "List"}: list,
}

// kindOf classifies a variable of type t. A channel or a map is an object of its own, and the variable
// that points to one is ordinary.
func (s *source) kindOf(t *code.Type) kind {
	if t.Kind != reflect.Struct || t.Size == 0 {
		return ordinary
	}
	return s.kindOfType(t.Go)
}

func (s *source) kindOfType(t types.Type) kind {
	if named, ok := t.(*types.Named); ok && named.Obj().Pkg() != nil && !s.students[named.Obj().Pkg()] {
		path := named.Obj().Pkg().Path()
		if k, known := kinds[[2]string{path, named.Obj().Name()}]; known {
			return k
		}
		if path == "sync/atomic" {
			return atomic
		}
		return opaque
	}
	return ordinary
}

// A leaf is the smallest part of an object that has a value of its own.
type leaf struct {
	address vm.Word
	typ     *code.Type
	path    string // from the object: "[2].state"
}

// leafAt finds the leaf that p points into. It descends into the structs that enter accepts.
func leafAt(object vm.Object, p vm.Word, enter func(*code.Type) bool) leaf {
	l := leaf{address: object.Start, typ: object.Site.Elem}
	index := func(stride int64) {
		i := int64(p-l.address) / stride
		l.address, l.path = l.address+vm.Word(i*stride), l.path+"["+strconv.FormatInt(i, 10)+"]"
	}
	for _, stride := range strides(object) {
		index(stride)
	}
	for {
		switch {
		case l.typ.Kind == reflect.Array:
			l.typ = l.typ.Elem
			index(int64(l.typ.Size))
		case l.typ.Kind == reflect.Struct && enter(l.typ):
			field := fieldAt(l.typ, int32(p-l.address))
			l = leaf{l.address + vm.Word(field.Offset), field.Type, l.path + "." + field.Name}
		default:
			return l
		}
	}
}

func (l leaf) end() vm.Word { return l.address + vm.Word(l.typ.Size) }

func fieldAt(t *code.Type, offset int32) code.Field {
	for _, field := range t.Fields {
		if offset < field.Offset+field.Type.Size {
			return field
		}
	}
	panic("no field holds the offset")
}

// fieldOf returns the word of a model's field, from the words of a struct of type t.
func fieldOf(t *code.Type, v []vm.Word, name string) int {
	for _, field := range t.Fields {
		if field.Name == name {
			return int(v[field.Offset])
		}
	}
	panic("the model " + t.Go.String() + " has no field " + name)
}

// contains reports whether p points to a word of the object. A pointer to an empty one does not.
func contains(object vm.Object, p vm.Word) bool { return p < object.Start+vm.Word(object.Size) }

// strides returns, for each index that an object takes, the size of the elements in words. The machine
// stores nested arrays flat, so this gives {3, 1} for a [2][3]int, and nothing for an object that is no
// array.
func strides(object vm.Object) []int64 {
	size := int64(object.Site.Elem.Size)
	if object.Site.Origin == nil {
		return []int64{size}
	}
	var strides []int64
	t := pointee(object.Site.Origin.Type()).Underlying()
	if slice, ok := object.Site.Origin.Type().Underlying().(*types.Slice); ok {
		strides, t = []int64{size}, slice.Elem().Underlying()
	}
	for array, ok := t.(*types.Array); ok; array, ok = array.Elem().Underlying().(*types.Array) {
		for i := range strides {
			strides[i] *= array.Len()
		}
		strides = append(strides, size)
	}
	return strides
}

// isArray reports whether an object is an array, or what a slice points into.
func isArray(object vm.Object) bool { return len(strides(object)) > 0 }

// container returns the kind of an object that is a channel or a map, and otherwise ordinary.
func container(site *code.Site) kind {
	switch site.Origin.(type) {
	case *ssa.MakeChan:
		return channel
	case *ssa.MakeMap:
		return mapping
	}
	return ordinary
}

// declaredName returns the name of the variable that a site makes. It is empty for a site that is no
// declaration, such as a call of new, and for a library's local variable.
func (s *source) declaredName(site *code.Site) string {
	switch origin := site.Origin.(type) {
	case *ssa.Global:
		return origin.Name()
	case *ssa.Alloc:
		return s.declared[origin.Pos()]
	}
	return ""
}

// isTemporary reports whether the objects of a site are never worth a name: locals that no other
// goroutine can reach, and whatever the interpreter or the compiler makes for itself.
func isTemporary(site *code.Site) bool {
	alloc, ok := site.Origin.(*ssa.Alloc)
	return site.Private || site.Origin == nil || ok && isImplicit(alloc)
}

// isImplicit reports whether the source has no expression for an allocation. Either it has no position,
// as the state of a loop over a function has none, or it is sliced by an instruction that has none, as
// the array for the arguments of a variadic call is.
func isImplicit(alloc *ssa.Alloc) bool {
	return !alloc.Pos().IsValid() || slices.ContainsFunc(*alloc.Referrers(), func(use ssa.Instruction) bool {
		slice, ok := use.(*ssa.Slice)
		return ok && !slice.Pos().IsValid()
	})
}

// packageOf returns the package whose code makes the objects of a site.
func packageOf(site *code.Site) *types.Package {
	if global, ok := site.Origin.(*ssa.Global); ok {
		return global.Pkg.Pkg
	}
	if site.Origin == nil {
		return nil
	}
	for fn := site.Origin.Parent(); fn != nil; fn = fn.Parent() {
		if fn.Origin() != nil {
			fn = fn.Origin()
		}
		if fn.Pkg != nil {
			return fn.Pkg.Pkg
		}
	}
	return nil
}

func pointee(t types.Type) types.Type {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		return pointer.Elem()
	}
	return t
}

func isComposite(t types.Type) bool {
	_, basic := t.Underlying().(*types.Basic)
	return !basic
}
