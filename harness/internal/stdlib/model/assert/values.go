package assert

import (
	"reflect"
	"slices"
	"strings"

	"turnstile/harness/internal/stdlib/model/machine"
)

func ObjectsAreEqual(expected, actual any) bool { return reflect.DeepEqual(expected, actual) }

// ObjectsAreEqualValues converts only between numbers, and between strings and bytes.
func ObjectsAreEqualValues(expected, actual any) bool {
	if machine.SameType(expected, actual) || expected == nil || actual == nil {
		return ObjectsAreEqual(expected, actual)
	}
	if x, y := number(expected), number(actual); x.valid && y.valid {
		return x.compare(y) == 0
	}
	x, y := plain(expected), plain(actual)
	if x == nil || y == nil {
		lacks("EqualValues of a " + machine.TypeName(expected) + " and a " + machine.TypeName(actual))
	}
	return x == y
}

// plain returns a boolean, number, string or []byte as a value of a predeclared type, or else nil.
func plain(v any) any {
	if bytes, ok := v.([]byte); ok {
		return string(bytes)
	}
	if kind := machine.KindOf(v); kind == machine.String || machine.Bool <= kind && kind <= machine.Complex128 {
		return machine.Basic(v)
	}
	return nil
}

func noFunctions(t TestingT, a, b any, msgAndArgs []any) bool {
	return verify(t, machine.KindOf(a) != machine.Func && machine.KindOf(b) != machine.Func, msgAndArgs, "functions cannot be compared")
}

func Equal(t TestingT, expected, actual any, msgAndArgs ...any) bool {
	format := "not equal: expected %#v, actual %#v"
	if !machine.SameType(expected, actual) {
		format = "not equal: expected %[1]T(%#[1]v), actual %[2]T(%#[2]v)"
	}
	return noFunctions(t, expected, actual, msgAndArgs) && verify(t, ObjectsAreEqual(expected, actual), msgAndArgs, format, expected, actual)
}

func NotEqual(t TestingT, expected, actual any, msgAndArgs ...any) bool {
	return noFunctions(t, expected, actual, msgAndArgs) && verify(t, !ObjectsAreEqual(expected, actual), msgAndArgs, "should not be %#v", actual)
}

func Exactly(t TestingT, expected, actual any, msgAndArgs ...any) bool {
	return Equal(t, expected, actual, msgAndArgs...)
}

func EqualValues(t TestingT, expected, actual any, msgAndArgs ...any) bool {
	return verify(t, ObjectsAreEqualValues(expected, actual), msgAndArgs, "not equal: expected %#v, actual %#v", expected, actual)
}

func NotEqualValues(t TestingT, expected, actual any, msgAndArgs ...any) bool {
	return verify(t, !ObjectsAreEqualValues(expected, actual), msgAndArgs, "should not be %#v", actual)
}

func bothPointers(t TestingT, a, b any, msgAndArgs []any) bool {
	return verify(t, machine.KindOf(a) == machine.Pointer && machine.KindOf(b) == machine.Pointer, msgAndArgs, "both arguments must be pointers")
}

func Same(t TestingT, expected, actual any, msgAndArgs ...any) bool {
	return bothPointers(t, expected, actual, msgAndArgs) && verify(t, expected == actual, msgAndArgs, "not the same object: %v and %v", expected, actual)
}

func NotSame(t TestingT, expected, actual any, msgAndArgs ...any) bool {
	return bothPointers(t, expected, actual, msgAndArgs) && verify(t, expected != actual, msgAndArgs, "both point to the same object")
}

func IsType(t TestingT, expectedType, object any, msgAndArgs ...any) bool {
	return verify(t, machine.SameType(expectedType, object), msgAndArgs, "should be a %T, but is a %T", expectedType, object)
}

func IsNotType(t TestingT, theType, object any, msgAndArgs ...any) bool {
	return verify(t, !machine.SameType(theType, object), msgAndArgs, "should not be a %T", object)
}

func isNil(v any) bool {
	switch machine.KindOf(v) {
	case machine.Chan, machine.Func, machine.Map, machine.Pointer, machine.Slice:
		return machine.IsNil(v)
	}
	return v == nil
}

func Nil(t TestingT, object any, msgAndArgs ...any) bool {
	return verify(t, isNil(object), msgAndArgs, "expected nil, but got %#v", object)
}

func NotNil(t TestingT, object any, msgAndArgs ...any) bool {
	return verify(t, !isNil(object), msgAndArgs, "should not be nil")
}

func isZero(v any) bool {
	switch kind := machine.KindOf(v); {
	case kind == machine.Array || kind == machine.Struct:
		return !slices.ContainsFunc(parts(v), func(part any) bool { return !isZero(part) })
	case kind == machine.Bool || kind == machine.String || kind == machine.Complex64 || kind == machine.Complex128:
		return slices.Contains([]any{false, "", complex64(0), 0i}, machine.Basic(v))
	case number(v).valid:
		return number(v).compare(number(0)) == 0
	}
	return isNil(v)
}

func Zero(t TestingT, i any, msgAndArgs ...any) bool {
	return verify(t, isZero(i), msgAndArgs, "should be zero, but is %v", i)
}

func NotZero(t TestingT, i any, msgAndArgs ...any) bool {
	return verify(t, !isZero(i), msgAndArgs, "should not be zero")
}

// length returns what len would, or -1.
func length(v any) int {
	switch machine.KindOf(v) {
	case machine.String:
		return len(machine.Basic(v).(string))
	case machine.Chan:
		machine.Point() // like len, this orders nothing
		return machine.Len(v)
	case machine.Array, machine.Slice, machine.Map:
		return machine.Len(v)
	}
	return -1
}

func isEmpty(v any) bool {
	switch machine.KindOf(v) {
	case machine.Chan, machine.Map, machine.Slice:
		return length(v) == 0
	case machine.Pointer:
		return machine.IsNil(v) || isEmpty(machine.Index(v, 0))
	}
	return isZero(v)
}

func Empty(t TestingT, object any, msgAndArgs ...any) bool {
	return verify(t, isEmpty(object), msgAndArgs, "should be empty, but is %v", object)
}

func NotEmpty(t TestingT, object any, msgAndArgs ...any) bool {
	return verify(t, !isEmpty(object), msgAndArgs, "should not be empty")
}

func Len(t TestingT, object any, items int, msgAndArgs ...any) bool {
	n := length(object)
	return verify(t, n >= 0, msgAndArgs, "%v has no length", object) &&
		verify(t, n == items, msgAndArgs, "%v should have %d items, but has %d", object, items, n)
}

// parts returns the elements of an array or slice, the fields of a struct, or the keys of a map.
func parts(v any) []any {
	all := make([]any, machine.Len(v))
	for i := range all {
		if machine.KindOf(v) == machine.Map {
			all[i] = machine.Key(v, i)
		} else {
			all[i] = machine.Index(v, i)
		}
	}
	return all
}

func isList(v any) bool {
	return machine.KindOf(v) == machine.Array || machine.KindOf(v) == machine.Slice
}

func isCollection(t TestingT, v any, msgAndArgs []any) bool {
	return verify(t, isList(v) || machine.KindOf(v) == machine.Map, msgAndArgs, "%#v is no array, slice or map", v)
}

func index(list []any, element any) int {
	return slices.IndexFunc(list, func(other any) bool { return ObjectsAreEqual(other, element) })
}

// contains returns whether s has element, and whether it is something that could.
func contains(t TestingT, s, element any, msgAndArgs []any) (found, ok bool) {
	if machine.KindOf(s) == machine.String {
		part, isText := plain(element).(string)
		return isText && strings.Contains(machine.Basic(s).(string), part), true
	}
	ok = isCollection(t, s, msgAndArgs)
	return ok && index(parts(s), element) >= 0, ok
}

func Contains(t TestingT, s, element any, msgAndArgs ...any) bool {
	found, ok := contains(t, s, element, msgAndArgs)
	return ok && verify(t, found, msgAndArgs, "%#v does not contain %#v", s, element)
}

func NotContains(t TestingT, s, element any, msgAndArgs ...any) bool {
	found, ok := contains(t, s, element, msgAndArgs)
	return ok && verify(t, !found, msgAndArgs, "%#v should not contain %#v", s, element)
}

func isSubset(list, subset any) bool {
	have, maps := parts(list), machine.KindOf(list) == machine.Map && machine.KindOf(subset) == machine.Map
	for i, element := range parts(subset) {
		j := index(have, element)
		if j < 0 || maps && !ObjectsAreEqual(machine.Index(list, j), machine.Index(subset, i)) {
			return false
		}
	}
	return true
}

func Subset(t TestingT, list, subset any, msgAndArgs ...any) bool {
	return subset == nil || isCollection(t, list, msgAndArgs) && isCollection(t, subset, msgAndArgs) &&
		verify(t, isSubset(list, subset), msgAndArgs, "%#v is no subset of %#v", subset, list)
}

func NotSubset(t TestingT, list, subset any, msgAndArgs ...any) bool {
	return isCollection(t, list, msgAndArgs) && isCollection(t, subset, msgAndArgs) &&
		verify(t, !isSubset(list, subset), msgAndArgs, "%#v is a subset of %#v", subset, list)
}

func elementsMatch(listA, listB any) bool {
	if isEmpty(listA) && isEmpty(listB) {
		return true
	}
	if !isList(listA) || !isList(listB) {
		return false
	}
	unmatched := parts(listB)
	for _, element := range parts(listA) {
		i := index(unmatched, element)
		if i < 0 {
			return false
		}
		unmatched = slices.Delete(unmatched, i, i+1)
	}
	return len(unmatched) == 0
}

func ElementsMatch(t TestingT, listA, listB any, msgAndArgs ...any) bool {
	return verify(t, elementsMatch(listA, listB), msgAndArgs, "the elements differ: %v and %v", listA, listB)
}

func NotElementsMatch(t TestingT, listA, listB any, msgAndArgs ...any) bool {
	return verify(t, !elementsMatch(listA, listB), msgAndArgs, "the elements are the same: %v and %v", listA, listB)
}
