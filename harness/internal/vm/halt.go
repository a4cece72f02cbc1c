package vm

import (
	"fmt"
	"go/token"
	"runtime/debug"

	"turnstile/harness/fault"
)

// Halt says why a program cannot go on. Only Start, Load or Rewind makes its machine usable again.
type Halt struct {
	// Fault is empty if the program has passed a limit, or needs what the checker lacks.
	Fault     fault.Kind
	Message   string
	Promise   string // the one that broke, if a scenario named it
	Goroutine int
	Pos       token.Pos // in the student's code if that is on the stack, or else in the scenario's
	Race      *Race
	Scenario  bool // it is a panic that the scenario's own code raised
	Bug       bool // the checker itself has failed
}

// runtimeError is the text of a panic that the program may recover from.
type runtimeError string

// raise starts a run-time panic in the running goroutine.
func raise(format string, args ...any) {
	panic(runtimeError("runtime error: " + fmt.Sprintf(format, args...)))
}

func raiseNil() { raise("invalid memory address or nil pointer dereference") }

func refuse(cause string) { panic(&Halt{Message: cause}) }

func fatal(message string) { panic(&Halt{Fault: fault.Panic, Message: "fatal error: " + message}) }

// intercept deals with whatever interrupted the interpreter, and returns nil if g can run on.
func (m *Machine) intercept(g *Goroutine, cause any) *Halt {
	switch cause := cause.(type) {
	case runtimeError:
		m.pending = cause
		return nil
	case *Halt:
		cause.Goroutine, cause.Pos = g.ID, g.Pos()
		if len(g.frames) > 0 && g.frames[0].Func == m.Unwinder { // a panic has unwound the stack
			origin := g.regs[unwindPos]
			cause.Pos, cause.Scenario = token.Pos(origin>>1), origin&1 != 0
		}
		return cause
	}
	return &Halt{Bug: true, Message: fmt.Sprintf("bug in the checker's interpreter: %v\n%s", cause, debug.Stack())}
}
