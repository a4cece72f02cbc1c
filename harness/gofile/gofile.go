// Package gofile tells by a file's name what the go command would do with it.
package gofile

import (
	"path"
	"strings"
)

// IsSource reports whether the file at a slash-separated path is Go source that is not a test.
func IsSource(name string) bool { return isGo(name) && !IsTest(name) }

// IsTest reports whether the file at a slash-separated path is Go source that only go test compiles.
func IsTest(name string) bool { return isGo(name) && strings.HasSuffix(name, "_test.go") }

// isGo leaves out the names that begin with "_" or ".", as the go command does.
func isGo(name string) bool {
	base := path.Base(name)
	return strings.HasSuffix(base, ".go") && base[0] != '_' && base[0] != '.'
}
