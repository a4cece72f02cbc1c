package record

import (
	"go/token"
	"slices"
	"strings"

	"turnstile/harness/internal/code"
	"turnstile/harness/internal/load"
	"turnstile/harness/internal/vm"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

func posOf(f vm.Frame) token.Pos { return f.Func.Pos[f.PC] }

// functionName returns the name of a function, without any type arguments.
func functionName(fn *code.Func) string {
	name, _, _ := strings.Cut(fn.Source.Name(), "[")
	return plain.Line(name, trace.MaxName)
}

func innermost(g *vm.Goroutine) vm.Frame { return g.Frames()[len(g.Frames())-1] }

// acting returns the frame on whose behalf g runs, and whether that is the student's. Libraries and
// models run on behalf of their callers.
func acting(g *vm.Goroutine) (frame vm.Frame, students bool) {
	for _, f := range slices.Backward(g.Frames()) {
		if role := f.Func.Role; role == load.Student || role == load.Scenario {
			return f, role == load.Student
		}
	}
	return vm.Frame{}, false
}

// InStudentsCode reports whether g runs on behalf of the student's code, and not a scenario's.
func InStudentsCode(g *vm.Goroutine) bool {
	_, students := acting(g)
	return students
}

// callerOf returns the line of the student's that called the function in which l is at a place, if one did.
func (s *source) callerOf(l *lane, at trace.Place) trace.Place {
	inHelper := false
	for _, f := range slices.Backward(l.Frames()) {
		switch {
		case f.Func.Role == load.Scenario:
			return trace.Place{}
		case f.Func.Role != load.Student || f.Func.Source == nil || f.Func.Wrapper:
		case !inHelper && (f.Func.Source.Parent() != nil || l.Deferred(f) != 0):
			return trace.Place{} // a function literal stands where it is used
		case !inHelper:
			inHelper = true
		case l.Deferred(f) == 0 && s.place(posOf(f)).File == at.File && s.place(posOf(f)) != at:
			return s.place(posOf(f))
		default:
			return trace.Place{}
		}
	}
	return trace.Place{}
}

// outermostCall returns the outermost function of the student's that g is in, and whether a scenario called it.
func outermostCall(g *vm.Goroutine) (fn *code.Func, called bool) {
	for _, f := range g.Frames() {
		if f.Func.Role == load.Student && f.Func.Source != nil {
			return f.Func, called
		}
		called = called || f.Func.Role == load.Scenario
	}
	return nil, false
}

// IsSettingUp reports whether g is initialising a package, or is in a constructor that a scenario called.
// Any function that is no method, and returns something other than a number, boolean or string, counts as a
// constructor.
func IsSettingUp(g *vm.Goroutine) bool {
	fn, called := outermostCall(g)
	if fn == nil {
		return false
	}
	signature := fn.Source.Signature
	return fn.Source.Name() == "init" && signature.Recv() == nil ||
		called && signature.Recv() == nil && signature.Results().Len() > 0 && isComposite(signature.Results().At(0).Type())
}

// readsClock reports whether g is in a function of package time. Their steps are the checker's way
// of letting time pass, and mean nothing to a student.
func readsClock(g *vm.Goroutine) bool {
	fn := innermost(g).Func
	return fn.Role == load.Model && fn.Source != nil && fn.Source.Pkg != nil &&
		fn.Source.Pkg.Pkg.Path() == "time" && fn.Source.Signature.Recv() == nil
}
