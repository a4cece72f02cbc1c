package code

import (
	"go/token"
	"go/types"
	"reflect"
	"sync"
)

// Type is the layout of a Go type. Identical types share one Type. A tuple is laid out as a struct.
type Type struct {
	ID       uint32
	Go       types.Type
	Kind     reflect.Kind
	Size     int32   // in words; above MaxWords, a value cannot exist
	Pointers []int32 // which of the words are pointers
	Elem     *Type
	Key      *Type
	Len      int64
	Fields   []Field
	// Plain values are equal exactly when their words are.
	Plain      bool
	Comparable bool
	Ticks      bool           // a timer may deliver it, so a goroutine asleep on a channel of it may wake by itself
	Methods    map[Word]*Func // by selector, for types that get into interfaces

	Box *Site // holds a value in an interface
	// Parts is the site of a channel's buffered items, of a map's entries, or of a slice's elements
	// when the host makes them. Index is the site of a map's hash table.
	// Log is the site of the links in a map's log of new keys.
	Parts, Index, Log *Site

	implementers sync.Map // *Type to bool, for an interface
}

// Field is a part of a struct or tuple.
type Field struct {
	Name   string
	Offset int32
	Type   *Type
}

// Direct reports whether an interface holds a value of the type itself, rather than in a box.
func (t *Type) Direct() bool { return t.Size == 1 && len(t.Pointers) == 1 }

// Signed reports whether the type is a signed integer.
func (t *Type) Signed() bool { return reflect.Int <= t.Kind && t.Kind <= reflect.Int64 }

// Integer reports whether the type is an integer.
func (t *Type) Integer() bool { return reflect.Int <= t.Kind && t.Kind <= reflect.Uintptr }

// Float reports whether the type is a floating-point number.
func (t *Type) Float() bool { return t.Kind == reflect.Float32 || t.Kind == reflect.Float64 }

// Complex reports whether the type is a complex number.
func (t *Type) Complex() bool { return t.Kind == reflect.Complex64 || t.Kind == reflect.Complex128 }

// SpareBits returns how many bits of its word an integer type does not use.
func (t *Type) SpareBits() int32 {
	switch t.Kind {
	case reflect.Int8, reflect.Uint8:
		return 56
	case reflect.Int16, reflect.Uint16:
		return 48
	case reflect.Int32, reflect.Uint32:
		return 32
	}
	return 0
}

// Compared yields the offsets and types of the parts of an array or struct that == looks at.
func (t *Type) Compared(yield func(int32, *Type) bool) {
	for _, field := range t.Fields {
		if field.Name != "_" && !yield(field.Offset, field.Type) {
			return
		}
	}
	for offset := int32(0); t.Kind == reflect.Array && offset < t.Size; offset += t.Elem.Size {
		if !yield(offset, t.Elem) {
			return
		}
	}
}

// Implements reports whether the type has the methods of iface.
func (t *Type) Implements(iface *Type) bool {
	if known, ok := iface.implementers.Load(t); ok {
		return known.(bool)
	}
	implements := t.MissingMethod(iface) == ""
	iface.implementers.Store(t, implements)
	return implements
}

// MissingMethod returns the name of a method of iface that the type lacks, or "".
func (t *Type) MissingMethod(iface *Type) string {
	if method, _ := types.MissingMethod(t.Go, iface.Go.Underlying().(*types.Interface), true); method != nil {
		return method.Name()
	}
	return ""
}

var basicKinds = map[types.BasicKind]reflect.Kind{
	types.Bool: reflect.Bool, types.String: reflect.String, types.Uintptr: reflect.Uintptr,
	types.Int: reflect.Int, types.Int8: reflect.Int8, types.Int16: reflect.Int16,
	types.Int32: reflect.Int32, types.Int64: reflect.Int64,
	types.Uint: reflect.Uint, types.Uint8: reflect.Uint8, types.Uint16: reflect.Uint16,
	types.Uint32: reflect.Uint32, types.Uint64: reflect.Uint64,
	types.Float32: reflect.Float32, types.Float64: reflect.Float64,
	types.Complex64: reflect.Complex64, types.Complex128: reflect.Complex128,
	types.UnsafePointer: reflect.UnsafePointer, types.UntypedNil: reflect.UnsafePointer,
}

// The parts that the interpreter's own objects are made of: a word that is no pointer, and one that is.
var (
	scalar  types.Type = types.Typ[types.Int]
	pointer types.Type = types.Typ[types.UnsafePointer]
)

// The layouts of the interpreter's own objects. Package vm names their words, in the same order.
var (
	channelHeader  = tupleOf(scalar, scalar, scalar, scalar, pointer, pointer) // capacity, length, closed, timer, head, tail
	mapHeader      = tupleOf(scalar, pointer, pointer, pointer)                // count, entries, hash table, log
	mapIterator    = tupleOf(scalar, pointer, pointer, scalar, pointer)        // position, map, entries, count, log
	stringIterator = tupleOf(scalar, scalar)                                   // position, string
)

// tupleOf returns a type that holds the given parts.
func tupleOf(parts ...types.Type) types.Type {
	vars := make([]*types.Var, len(parts))
	for i, part := range parts {
		vars[i] = types.NewVar(token.NoPos, nil, "", part)
	}
	return types.NewTuple(vars...)
}

// typeOf returns the layout of t, and lays out all that t refers to.
func (c *compiler) typeOf(t types.Type) *Type {
	result := c.layOut(t)
	// References are followed last, because they may lead back to a struct whose size is still unknown.
	for len(c.references) > 0 {
		ref := c.references[0]
		c.references = c.references[1:]
		ref.Elem = c.layOut(ref.Go.Underlying().(interface{ Elem() types.Type }).Elem())
		if m, ok := ref.Go.Underlying().(*types.Map); ok {
			ref.Key = c.layOut(m.Key())
		}
	}
	return result
}

// layOut is typeOf, but leaves what the type refers to in c.references.
func (c *compiler) layOut(goType types.Type) *Type {
	goType = types.Default(types.Unalias(goType))
	if known := c.types.At(goType); known != nil {
		return known.(*Type)
	}
	t := &Type{ID: uint32(len(c.Types)), Go: goType, Size: 1, Plain: true, Comparable: true}
	c.Types = append(c.Types, t)
	c.types.Set(goType, t)

	reference := func(kind reflect.Kind) {
		t.Kind, t.Pointers = kind, []int32{0}
		c.references = append(c.references, t)
	}
	switch u := goType.Underlying().(type) {
	case *types.Basic:
		t.Kind = basicKinds[u.Kind()]
		t.Plain = !t.Float() && !t.Complex()
		switch {
		case t.Kind == reflect.Invalid: // the unused key or value of a range loop
			t.Size = 0
		case t.Kind == reflect.UnsafePointer:
			t.Pointers = []int32{0}
		case t.Complex():
			t.Size = 2
		}
	case *types.Pointer:
		reference(reflect.Pointer)
	case *types.Chan:
		reference(reflect.Chan)
	case *types.Map:
		reference(reflect.Map)
		t.Plain, t.Comparable = false, false
	case *types.Slice:
		reference(reflect.Slice)
		t.Size, t.Plain, t.Comparable = 3, false, false
	case *types.Signature:
		t.Kind, t.Pointers, t.Plain, t.Comparable = reflect.Func, []int32{0}, false, false
	case *types.Interface:
		t.Kind, t.Size, t.Pointers, t.Plain = reflect.Interface, 2, []int32{1}, false
	case *types.Array:
		c.layOutArray(t, u)
	case *types.Struct:
		t.Kind, t.Size = reflect.Struct, 0
		for field := range u.Fields() {
			t.addField(field.Name(), c.layOut(field.Type()))
		}
	case *types.Tuple:
		t.Kind, t.Size = reflect.Struct, 0
		for part := range u.Variables() {
			t.addField("", c.layOut(part.Type()))
		}
	default:
		panic("no layout for " + goType.String())
	}
	return t
}

func (c *compiler) layOutArray(t *Type, array *types.Array) {
	t.Kind, t.Elem, t.Len = reflect.Array, c.layOut(array.Elem()), array.Len()
	t.Plain, t.Comparable = t.Elem.Plain, t.Elem.Comparable
	// A size stops at MaxWords+1, so that it cannot overflow.
	t.Size = int32(min(min(t.Len, MaxWords+1)*int64(t.Elem.Size), MaxWords+1))
	if t.Size > MaxWords || len(t.Elem.Pointers) == 0 {
		return
	}
	for start := int32(0); start < t.Size; start += t.Elem.Size {
		t.addPointers(start, t.Elem)
	}
}

func (t *Type) addField(name string, part *Type) {
	offset := t.Size
	t.Fields = append(t.Fields, Field{name, offset, part})
	t.Size = min(offset+part.Size, MaxWords+1)
	t.Plain = t.Plain && part.Plain && (name != "_" || part.Size == 0)
	t.Comparable = t.Comparable && part.Comparable
	if t.Size <= MaxWords {
		t.addPointers(offset, part)
	}
}

func (t *Type) addPointers(offset int32, part *Type) {
	for _, p := range part.Pointers {
		t.Pointers = append(t.Pointers, offset+p)
	}
}
