//go:build !linux

package explore

// makeTable is make for the arrays of a graph. Only on Linux is there more to it.
func makeTable[T any](n int) []T { return make([]T, n) }
