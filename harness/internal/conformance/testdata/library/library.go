// Package library uses the standard library in ways that have one right output. The same source is
// compiled and interpreted.
package library

import (
	"fmt"
	"io"
)

var Samples = map[string]func(w io.Writer){
	"verbs": verbs, "operands": operands, "methods": methods, "errors": errorChains, "log": logs,
	"time": times, "context": contexts, "text": texts, "numbers": numbers, "collections": collections,
	"iter": iterators, "panics": panics,
}

// caught prints what f panics with.
func caught(w io.Writer, f func()) {
	defer func() { fmt.Fprintln(w, recover()) }()
	f()
}
