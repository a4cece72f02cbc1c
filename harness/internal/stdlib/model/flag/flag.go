//go:build ignore

// Package flag replaces the part of the toolchain's flag that builds on reflection.
package flag

// isZeroValue only decides whether a usage message shows a default.
func isZeroValue(flag *Flag, value string) (ok bool, err error) {
	return value == "" || value == "0" || value == "0s" || value == "false", nil
}
