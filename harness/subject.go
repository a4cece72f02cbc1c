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

// ballast is never touched, so it takes no memory. It keeps the collector idle while the heap is small,
// which saves a short run a quarter of its time.
var ballast = make([]byte, 48<<20)

// Subject is code that is ready to be checked: a solution, a main program or one test. It is safe
// for concurrent use.
type Subject struct {
	exercise string // empty unless it is a solution
	test     string // empty unless it is a test
	maySpin  bool
	setup    Setup
	source   *load.Program
	image    *vm.Image
	checks   []Check
}

func (s *Subject) compile() error {
	runtime.KeepAlive(ballast)
	clock := code.AnyClock
	if s.setup.Clock == VirtualClock {
		clock = code.VirtualClock
	}
	program, err := code.Compile(s.source, code.WithClock(clock))
	if err == nil {
		s.image, err = vm.NewImage(program)
	}
	if refusal, ok := errors.AsType[*code.Error](err); ok {
		return &Rejection{File: refusal.Pos.Filename, Line: refusal.Pos.Line, Cause: plain.Line(refusal.Cause, longestCause)}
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

// describe asks an exercise's scenarios which checks there are.
func (s *Subject) describe() error {
	m := vm.New(s.image, vm.Config{Argument: -1, Describe: func(d vm.Description) {
		s.checks = append(s.checks, Check{d.Promise, d.Size, scenario.Search(d.Search), d.Basic, d.Hidden})
	}})
	const patience = 1 << 24
	halt := m.Start()
	for halt == nil && !m.Finished() {
		main := m.Goroutine(0)
		if main == nil || !m.Runnable(main) || m.Work > patience {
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
	at := s.position(refusal.Pos)
	return &Rejection{File: at.Filename, Line: at.Line, Cause: plain.Line(refusal.Cause, longestCause)}
}
