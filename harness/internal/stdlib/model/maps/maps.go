// Package maps replaces what the toolchain's maps leaves to the runtime.
package maps

func Clone[M ~map[K]V, K comparable, V any](m M) M {
	if m == nil {
		return nil
	}
	clone := M{}
	for key, value := range m {
		clone[key] = value
	}
	return clone
}
