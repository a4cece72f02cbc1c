// Package atomic is the checker's model of sync/atomic. Every operation is one step, so all are
// sequentially consistent.
package atomic

import "turnstile/harness/internal/stdlib/model/machine"

type (
	Bool           struct{ cell[bool] }
	Pointer[T any] struct{ cell[*T] }
	Int32          struct{ number[int32] }
	Int64          struct{ number[int64] }
	Uint32         struct{ number[uint32] }
	Uint64         struct{ number[uint64] }
	Uintptr        struct{ number[uintptr] }
)

type cell[T comparable] struct{ v T }

func (c *cell[T]) Load() T {
	machine.Read(&c.v)
	return c.v
}

func (c *cell[T]) Store(val T) {
	machine.Overwrite(&c.v)
	c.v = val
}

func (c *cell[T]) Swap(new T) (old T) { return swap(&c.v, new) }

func (c *cell[T]) CompareAndSwap(old, new T) (swapped bool) { return compareAndSwap(&c.v, old, new) }

type number[T integer] struct{ cell[T] }

func (n *number[T]) Add(delta T) (new T) { return add(&n.v, delta) }
func (n *number[T]) And(mask T) (old T)  { return and(&n.v, mask) }
func (n *number[T]) Or(mask T) (old T)   { return or(&n.v, mask) }

type Value struct{ v any }

func (v *Value) Load() (val any) { return load(&v.v) }

func (v *Value) Store(val any) {
	refuseNil("store", val)
	machine.Overwrite(&v.v)
	v.checkType("store", val)
	v.v = val
}

func (v *Value) Swap(new any) (old any) {
	refuseNil("swap", new)
	machine.Write(&v.v)
	v.checkType("swap", new)
	old, v.v = v.v, new
	return old
}

func (v *Value) CompareAndSwap(old, new any) (swapped bool) {
	refuseNil("compare and swap", new)
	if old != nil && !machine.SameType(old, new) {
		panic("sync/atomic: compare and swap of inconsistently typed values")
	}
	machine.Read(&v.v)
	v.checkType("compare and swap", new)
	if v.v != old {
		return false
	}
	machine.Touch(&v.v, machine.AtomicWrite)
	machine.HappensBefore(&v.v)
	v.v = new
	return true
}

func refuseNil(operation string, val any) {
	if val == nil {
		panic("sync/atomic: " + operation + " of nil value into Value")
	}
}

// checkType panics unless val has the type of the first value stored.
func (v *Value) checkType(operation string, val any) {
	if v.v != nil && !machine.SameType(v.v, val) {
		panic("sync/atomic: " + operation + " of inconsistently typed value into Value")
	}
}
