package main

import (
	"io"
	"os"
	"strings"

	"github.com/fatih/color"

	"turnstile/harness/trace"
)

// traceOptions suits traces to where they are written. There is colour only on a terminal, and not
// under NO_COLOR.
func traceOptions(out io.Writer) trace.Options {
	return trace.Options{Color: out == os.Stdout && !color.NoColor, Command: invocation()}
}

// invocation is how the user runs this program, for the commands that it suggests.
func invocation() string {
	if strings.Contains(os.Args[0], "go-build") { // where go run keeps what it builds
		return trace.GoRun
	}
	return "grade"
}
