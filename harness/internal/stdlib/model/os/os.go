// Package os is the checker's model of os: a process with no files, an empty standard input and, at
// the start, an empty environment.
package os

import "turnstile/harness/internal/stdlib/model/console"

type stream = console.Stream

type File struct{ stream }

func (f *File) Write(b []byte) (n int, err error)       { return f.stream.Write(b) }
func (f *File) WriteString(s string) (n int, err error) { return f.Write([]byte(s)) }

var (
	Stdout = &File{console.Stdout}
	Stderr = &File{console.Stderr}
)
