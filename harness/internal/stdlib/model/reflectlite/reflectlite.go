// Package reflectlite is what sort.Slice and errors.Is need of internal/reflectlite.
package reflectlite

import "turnstile/harness/internal/stdlib/model/machine"

type Type struct{ of any }

func TypeOf(v any) Type { return Type{v} }

func (t Type) Comparable() bool { return machine.Comparable(t.of) }

type Value struct{ slice any }

func ValueOf(slice any) Value { return Value{slice} }

func (v Value) Len() int {
	if machine.KindOf(v.slice) != machine.Slice {
		panic("reflect: call of Swapper on a value of type " + machine.TypeName(v.slice))
	}
	return machine.Len(v.slice)
}

func Swapper(slice any) func(i, j int) {
	return func(i, j int) { machine.Swap(slice, i, j) }
}
