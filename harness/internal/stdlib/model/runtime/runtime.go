// Package runtime is the checker's model of runtime: one fixed machine, so that a verdict is the
// same everywhere. A program that depends on its number of processors is therefore never proved.
package runtime

import "turnstile/harness/internal/stdlib/model/machine"

const (
	Compiler        = "gc"
	GOARCH   string = "amd64"
	GOOS     string = "linux"
)

const processors = 4

// moreProcs is how far GOMAXPROCS has been set from its default. It changes no schedule.
var moreProcs int

func NumCPU() int {
	machine.Approximate()
	return processors
}

func GOMAXPROCS(n int) int {
	machine.Approximate()
	machine.Point()
	previous := processors + moreProcs
	if n > 0 {
		moreProcs = n - processors
	}
	return previous
}

func Version() string   { return "go1.26" }
func NumGoroutine() int { return machine.Goroutines() }
func Gosched()          { machine.Yield() }
func Goexit()           { machine.Goexit() }

// Breakpoint kills a program that no debugger watches.
func Breakpoint() { machine.Fail("panic", "SIGTRAP: trace trap") }

// These have no effect that a program without finalizers or C code could see.

func GC()             {}
func KeepAlive(x any) {}
func LockOSThread()   {}
func UnlockOSThread() {}

type Error interface {
	error
	RuntimeError()
}
