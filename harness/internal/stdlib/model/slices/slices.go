// Package slices replaces what the toolchain's slices does with unsafe.
package slices

func overlaps[E any](a, b []E) bool { //nolint:unused // the toolchain's part calls it
	startsIn := func(a, b []E) bool {
		for i := range b {
			if &a[0] == &b[i] {
				return true
			}
		}
		return false
	}
	return len(a) > 0 && len(b) > 0 && (startsIn(a, b) || startsIn(b, a))
}
