package os

import (
	"io"

	"turnstile/harness/internal/stdlib/model/exit"
	"turnstile/harness/internal/stdlib/model/machine"
)

var (
	Stdin = new(File)
	Args  = arguments()
)

func arguments() []string {
	args, text, start := []string{"main"}, machine.Arguments(), 0
	for end := range len(text) {
		if text[end] == 0 {
			args, start = append(args, text[start:end]), end+1
		}
	}
	return args
}

func (f *File) Read(b []byte) (n int, err error) {
	if len(b) == 0 {
		return 0, nil
	}
	return 0, io.EOF
}

func (f *File) Sync() error { return nil }

func Getpid() int { return 1 }

// Exit with any status but 0 is a program's way to say that it has failed.
func Exit(code int) {
	if code != 0 {
		machine.Fail("panic", machine.Format("exit status %d", code))
	}
	machine.Sync()
	if exit.Hook != nil {
		exit.Hook()
	}
	machine.Exit()
}

type variable struct{ key, value string }

var environment []variable

// find passes the point before a use of the environment, and returns the index of key, or -1.
func find(key string) int {
	machine.Sync()
	for i, v := range environment {
		if v.key == key {
			return i
		}
	}
	return -1
}

func Getenv(key string) string {
	value, _ := LookupEnv(key)
	return value
}

func LookupEnv(key string) (string, bool) {
	if i := find(key); i >= 0 {
		return environment[i].value, true
	}
	return "", false
}

func Setenv(key, value string) error {
	if i := find(key); i >= 0 {
		environment[i].value = value
	} else {
		environment = append(environment, variable{key, value})
	}
	return nil
}

func Unsetenv(key string) error {
	if i := find(key); i >= 0 {
		environment = append(environment[:i], environment[i+1:]...)
	}
	return nil
}

func Environ() []string {
	machine.Sync()
	var all []string
	for _, v := range environment {
		all = append(all, v.key+"="+v.value)
	}
	return all
}
