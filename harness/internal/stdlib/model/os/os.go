// Package os is the little of os that a main program may use.
package os

import (
	"turnstile/harness/internal/stdlib/model/console"
	"turnstile/harness/internal/stdlib/model/machine"
)

type stream = console.Stream

type File struct{ stream }

func (f *File) Write(b []byte) (n int, err error)       { return f.stream.Write(b) }
func (f *File) WriteString(s string) (n int, err error) { return f.Write([]byte(s)) }
func (f *File) Sync() error                             { return nil }

var (
	Stdout = &File{console.Stdout}
	Stderr = &File{console.Stderr}
	Args   = []string{"main"}
)

// The environment is empty.

func Getenv(key string) string            { return "" }
func LookupEnv(key string) (string, bool) { return "", false }

// Exit with any status but 0 is a program's way to say that it has failed.
func Exit(code int) {
	if code != 0 {
		machine.Fail("panic", machine.Format("exit status %d", code))
	}
	machine.Sync()
	machine.Exit()
}
