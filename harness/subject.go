package harness

import (
	"errors"
	"go/token"
	"runtime"

	"turnstile/harness/internal/code"
	"turnstile/harness/internal/explore"
	"turnstile/harness/internal/load"
	"turnstile/harness/internal/vm"
	"turnstile/harness/plain"
	"turnstile/harness/scenario"
)

// ballast makes the heap look large to the garbage collector, which therefore stays idle while the real
// heap is small. That saves a short run a quarter of its time. Its pages are never touched, so they
// take no memory.
var ballast = make([]byte, 48<<20)

// Subject is code that is ready to be checked: a solution, a main program or one test. It is safe
// for concurrent use.
type Subject struct {
	exercise string // empty unless it is a solution
	test     string // empty unless it is a test
	maySpin  bool   // the exercise allows busy waiting
	setup    Setup
	source   *load.Program
	image    *vm.Image
	checks   []Check
}

// compile turns the source into an image that the interpreter can run, for the clock of the setup.
func (s *Subject) compile() error {
	runtime.KeepAlive(ballast) // a use, so that the linker keeps it
	clock := code.AnyClock
	if s.setup.Clock == VirtualClock {
		clock = code.VirtualClock
	}
	program, err := code.Compile(s.source, code.WithClock(clock))
	if err == nil {
		s.image, err = vm.NewImage(program)
	}
	if refusal, ok := errors.AsType[*code.Error](err); ok {
		return rejectionAt(refusal.Pos, refusal.Cause)
	}
	return err
}

// searchOptions says how a check is searched, whatever the budget.
func (s *Subject) searchOptions(check int) explore.Options {
	return explore.Options{
		Check: check, Program: s.exercise == "", Strategy: s.checks[check].Search,
		MaySpin: s.maySpin, Endless: s.setup.Endless, MayLeak: s.test != "",
	}
}

// describe learns which checks an exercise has, by interpreting its Checks function. None of the
// student's code runs.
func (s *Subject) describe() error {
	const (
		listChecks = -1      // in place of the index of a check to run
		maxWork    = 1 << 24 // far more than any list of checks needs, so only an endless loop reaches it
	)
	m := vm.New(s.image, vm.Config{Argument: listChecks, Describe: func(d vm.Description) {
		s.checks = append(s.checks, Check{
			Promise: d.Promise, Size: d.Size, Search: scenario.Search(d.Search), Basic: d.Basic, Hidden: d.Hidden,
		})
	}})
	halt := m.Start()
	for halt == nil && !m.Finished() {
		main := m.Goroutine(0)
		if main == nil || !m.Runnable(main) || m.Work > maxWork {
			return s.brokenScenario(m.Goroutines()[0].Pos(), "Checks does not return")
		}
		halt = m.Step(m.Pick(main, 0))
	}
	switch {
	case halt == nil:
		return nil
	case halt.Bug:
		return explore.Trouble(halt)
	}
	return s.brokenScenario(halt.Pos, halt.Message)
}

// Checks lists the visible checks, then the hidden ones. A main program or a test has one check.
func (s *Subject) Checks() []Check { return s.checks }

func (s *Subject) position(pos token.Pos) token.Position { return s.source.Fset.Position(pos) }

// rejecting turns the search's refusal of the code into a Rejection, and passes other errors on.
func (s *Subject) rejecting(err error) error {
	refusal, ok := errors.AsType[*explore.Refusal](err)
	if !ok {
		return err
	}
	return rejectionAt(s.position(refusal.Pos), refusal.Cause)
}

func rejectionAt(at token.Position, cause string) *Rejection {
	return &Rejection{File: at.Filename, Line: at.Line, Cause: plain.Line(cause, longestCause)}
}
