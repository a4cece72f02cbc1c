// Package testing is the checker's model of testing. Each test runs alone, in a program of its own.
//
// The first failure ends the run, so that a trace ends where the test went wrong. A T that the runner
// did not make only records that it has failed, since tests of test helpers rely on that.
package testing

import (
	"context"
	"fmt"
	"io"
	"os"
	"runtime"
	"time"

	"turnstile/harness/internal/stdlib/model/console"
	"turnstile/harness/internal/stdlib/model/machine"
)

type TB interface {
	ArtifactDir() string
	Attr(key, value string)
	Chdir(dir string)
	Cleanup(func())
	Context() context.Context
	Error(args ...any)
	Errorf(format string, args ...any)
	Fail()
	FailNow()
	Failed() bool
	Fatal(args ...any)
	Fatalf(format string, args ...any)
	Helper()
	Log(args ...any)
	Logf(format string, args ...any)
	Name() string
	Output() io.Writer
	Setenv(key, value string)
	Skip(args ...any)
	SkipNow()
	Skipf(format string, args ...any)
	Skipped() bool
	TempDir() string

	private()
}

// common is what tests share with benchmarks and fuzz targets, which are declared but never run.
type common struct {
	name    string // empty unless the runner made it
	parent  *common
	failed  bool
	skipped bool
	ending  bool // its function has returned, and its subtests have ended
	done    bool // and so have its cleanups

	cleanups []func()
	ctx      context.Context
	cancel   func()
}

func (c *common) private()               {}
func (c *common) Helper()                {}
func (c *common) Attr(key, value string) {}
func (c *common) Name() string           { return c.name }
func (c *common) Failed() bool           { return c.failed }
func (c *common) Skipped() bool          { return c.skipped }
func (c *common) Output() io.Writer      { return console.Stdout }

func (c *common) Log(args ...any) {
	c.mayLog()
	fmt.Println(args...)
}

func (c *common) Logf(format string, args ...any) {
	if format == "" || format[len(format)-1] != '\n' {
		format += "\n"
	}
	c.mayLog()
	fmt.Printf(format, args...)
}

// mayLog follows Go: what a subtest logs too late goes to a parent, as long as there is one running.
func (c *common) mayLog() {
	machine.Sync()
	for running := c; running != nil; running = running.parent {
		if !running.done {
			return
		}
	}
	machine.Fail("panic", "panic: Log in goroutine after "+c.name+" has completed")
}

func (c *common) Fail()                             { c.fail("it calls Fail") }
func (c *common) Error(args ...any)                 { c.fail(words(args)) }
func (c *common) Errorf(format string, args ...any) { c.fail(fmt.Sprintf(format, args...)) }
func (c *common) FailNow()                          { c.failNow("it calls FailNow") }
func (c *common) Fatal(args ...any)                 { c.failNow(words(args)) }
func (c *common) Fatalf(format string, args ...any) { c.failNow(fmt.Sprintf(format, args...)) }

func words(args []any) string {
	line := fmt.Sprintln(args...)
	return line[:len(line)-1]
}

func (c *common) fail(why string) {
	switch {
	case c.name == "":
		machine.Sync()
		c.failed = true
	case c.done:
		machine.Fail("panic", "panic: Fail in goroutine after "+c.name+" has completed: "+why)
	default:
		machine.Fail("safety", c.name+" fails: "+why)
	}
}

func (c *common) failNow(why string) {
	c.fail(why)
	runtime.Goexit()
}

func (c *common) SkipNow()                         { c.skip("it calls SkipNow") }
func (c *common) Skip(args ...any)                 { c.skip(words(args)) }
func (c *common) Skipf(format string, args ...any) { c.skip(fmt.Sprintf(format, args...)) }

// skipStream is where the harness listens for the reason why the whole test was skipped.
const skipStream = 3

func (c *common) skip(why string) {
	machine.Sync()
	c.skipped = true
	if c.name == "" || c.name != c.root().name {
		runtime.Goexit()
	}
	skipAll(why)
}

// skipAll ends the program, since nothing is left to check.
func skipAll(why string) {
	machine.Sync()
	if machine.Recording() {
		machine.Print(skipStream, why+"\n")
	}
	machine.Exit()
}

func (c *common) root() *common {
	for c.parent != nil {
		c = c.parent
	}
	return c
}

func (c *common) Cleanup(f func()) {
	machine.Sync()
	c.cleanups = append(c.cleanups, f)
}

// Context makes the context when it is first asked for, so that other tests do not carry one.
func (c *common) Context() context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	machine.Sync()
	if c.ctx != nil {
		cancel()
		return c.ctx
	}
	c.ctx, c.cancel = ctx, cancel
	if c.ending {
		cancel()
	}
	return ctx
}

func (c *common) Setenv(key, value string) {
	if before, wasSet := os.LookupEnv(key); wasSet {
		c.Cleanup(func() { os.Setenv(key, before) })
	} else {
		c.Cleanup(func() { os.Unsetenv(key) })
	}
	os.Setenv(key, value)
}

func (c *common) TempDir() string     { return needsFiles("TempDir") }
func (c *common) ArtifactDir() string { return needsFiles("ArtifactDir") }
func (c *common) Chdir(dir string)    { needsFiles("Chdir") }

func needsFiles(method string) string {
	machine.Unsupported("testing.T." + method + ", which needs files")
	return ""
}

func (t *T) Deadline() (deadline time.Time, ok bool) { return time.Time{}, false }

func Testing() bool     { return true }
func CoverMode() string { return "" }
func Short() bool       { return hasArgument("-test.short") }
func Verbose() bool     { return hasArgument("-test.v") }

func hasArgument(flag string) bool {
	for _, arg := range os.Args[1:] {
		if arg == flag || arg == flag+"=true" {
			return true
		}
	}
	return false
}
