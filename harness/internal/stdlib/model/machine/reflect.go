package machine

// Kind is the kind of a type, numbered as reflect.Kind is.
type Kind int

// The kinds of type.
const (
	Invalid Kind = iota
	Bool
	Int
	Int8
	Int16
	Int32
	Int64
	Uint
	Uint8
	Uint16
	Uint32
	Uint64
	Uintptr
	Float32
	Float64
	Complex64
	Complex128
	Array
	Chan
	Func
	Interface
	Map
	Pointer
	Slice
	String
	Struct
)

// KindOf returns the kind of v's dynamic type, or Invalid if v is nil.
func KindOf(v any) Kind { panic(intrinsic) }

// TypeName returns v's dynamic type as %T prints it.
func TypeName(v any) string { panic(intrinsic) }

// Comparable reports whether v's dynamic type supports ==.
func Comparable(v any) bool { panic(intrinsic) }

// SameType reports whether a and b have the same dynamic type.
func SameType(a, b any) bool { panic(intrinsic) }

// Basic returns a boolean, number or string as a value of the predeclared type of its kind.
func Basic(v any) any { panic(intrinsic) }

// IsNil reports whether a pointer, slice, map, channel or function is nil.
func IsNil(v any) bool { panic(intrinsic) }

// Address returns where a pointer, slice, map, channel or function points. The result is only for
// comparing.
func Address(v any) *byte { panic(intrinsic) }

// Len returns the number of elements, entries or fields of an array, slice, map or struct.
func Len(v any) int { panic(intrinsic) }

// Index returns element or field i of an array, slice or struct, the value of entry i of a map, or,
// for i = 0, what a pointer points to.
func Index(v any, i int) any { panic(intrinsic) }

// Key returns the key of entry i of a map, or the name of field i of a struct.
func Key(v any, i int) any { panic(intrinsic) }

// Swap swaps two elements of a slice.
func Swap(slice any, i, j int) { panic(intrinsic) }

// Assign stores v in what target points to, if its type allows that, and reports whether it did.
func Assign(target, v any) bool { panic(intrinsic) }

// Format returns what fmt.Sprintf makes of format and args, which are nil or of basic kinds. It
// calls none of their methods.
func Format(format string, args ...any) string { panic(intrinsic) }
