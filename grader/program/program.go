// Package program checks any Go main program and the tests of any package, and reports the outcome.
// It is the body of grade check, and [CheckAll] is the way in.
package program

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"regexp"
	"runtime/debug"

	"turnstile/harness"
	"turnstile/harness/plain"
)

// Request says what to check, and how.
type Request struct {
	Paths []string       // files, folders, import paths and patterns
	Tests bool           // check the tests of a main package in place of the program
	Run   *regexp.Regexp // if set, only the tests whose names match; it implies Tests
	Setup harness.Setup

	MaxStates int
	// Once runs one schedule, and passes what is printed on to Stdout and Stderr.
	Once           bool
	Stdout, Stderr io.Writer

	// Progress, if set, is told what is being searched and how much of it has been covered.
	Progress func(name string, states, schedules int)
	// Finished, if set, gets each of the outcome's Tests as soon as it is known.
	Finished func(Test)
}

// CheckAll checks all that a request names. The outcome has Tests unless that is one program, or one
// package that cannot be loaded.
//
// It fails only if a path cannot be read or ctx ends: trouble with the code or with the checker is an outcome.
func CheckAll(ctx context.Context, r Request) (Outcome, error) {
	packages, err := harness.FindPackages(ctx, r.Paths, readSource)
	if err != nil {
		return Outcome{}, err
	}
	if len(packages) == 1 && !packages[0].Matched && r.isProgram(packages[0]) {
		o, err := r.program(ctx, packages[0])
		return o.whole(), errors.Join(err, ctx.Err())
	}
	all := collection{Request: r, alone: len(packages) == 1}
	for _, p := range packages {
		if err := errors.Join(all.add(ctx, p), ctx.Err()); err != nil {
			return Outcome{}, err
		}
	}
	return all.outcome(), nil
}

func (r Request) isProgram(p *harness.Package) bool { return p.IsProgram && !r.Tests && r.Run == nil }

func (r Request) program(ctx context.Context, p *harness.Package) (Outcome, error) {
	return check(p.Path, func() (*harness.Subject, error) { return p.Program(r.Setup) }, r.search(ctx, p.Path))
}

// test checks one test. A stress test keeps goroutines busy until a timer stops them. Under the virtual
// clock that timer never fires, since time moves only when all are blocked. So, unless that clock was asked
// for, such a test is checked again with timers that may fire at any moment, and passes if it does then.
func (r Request) test(ctx context.Context, p *harness.Package, name string) (Outcome, error) {
	load := func() (*harness.Subject, error) { return p.Test(name, r.Setup) }
	o, err := check(p.Path, load, r.search(ctx, name))
	if err != nil || !o.stopsTime || r.Setup.Clock != "" {
		return o, err
	}
	r.Setup.Clock = harness.AnyClock
	again, err := check(p.Path, load, r.search(ctx, name))
	if again.Verdict == harness.Proved || again.Verdict == harness.Tested {
		return again, err
	}
	return o, err
}

func (r Request) search(ctx context.Context, name string) func(*harness.Subject) (harness.Result, error) {
	return func(s *harness.Subject) (harness.Result, error) {
		if r.Once {
			return s.Once(ctx, r.Stdout, r.Stderr)
		}
		options := harness.Options{MaxStates: r.MaxStates}
		if r.Progress != nil {
			options.Progress = func(states, schedules int) { r.Progress(name, states, schedules) }
			options.Progress(0, 0)
		}
		results, err := s.Run(ctx, options)
		if err != nil {
			return harness.Result{}, err
		}
		return results[0], nil
	}
}

// collection gathers the outcomes of several programs or tests.
type collection struct {
	Request
	alone bool // there is only one package
	tests []Test
}

// unloadable reports whether the only package could not be loaded, which is then the whole outcome.
func (c *collection) unloadable() bool { return c.alone && len(c.tests) == 1 && c.tests[0].Name == "" }

// add checks a package: its program, or else each of its tests.
func (c *collection) add(ctx context.Context, p *harness.Package) error {
	note := func(name string, o Outcome, err error) error {
		if err = errors.Join(err, ctx.Err()); err != nil {
			return err
		}
		c.tests = append(c.tests, Test{Package: p.ImportPath, Name: name, Outcome: o})
		if c.Finished != nil && !c.unloadable() {
			c.Finished(c.tests[len(c.tests)-1])
		}
		return nil
	}
	if c.isProgram(p) {
		o, err := c.program(ctx, p)
		return note("main", o, err)
	}
	var names []string
	err := guarded(func() (err error) {
		names, err = p.Tests()
		return err
	})
	if err == nil && len(names) == 0 && !p.Matched {
		err = &harness.Rejection{Cause: "this package has no tests to check"}
	}
	if err != nil {
		o, err := troubled(p.Path, err)
		return note("", o, err)
	}
	for _, name := range names {
		if c.Run != nil && !c.Run.MatchString(name) {
			continue
		}
		o, err := c.test(ctx, p, name)
		if err := note(name, o, err); err != nil {
			return err
		}
	}
	return nil
}

// Check loads the main program at path and hands it to run. It fails only if path cannot be read:
// trouble with the program or with the checker is an outcome.
func Check(path string, run func(*harness.Subject) (harness.Result, error)) (Outcome, error) {
	o, err := check(path, func() (*harness.Subject, error) { return Load(path) }, run)
	return o.whole(), err
}

func check(path string, load func() (*harness.Subject, error), run func(*harness.Subject) (harness.Result, error)) (Outcome, error) {
	var o Outcome
	err := guarded(func() error {
		subject, err := load()
		if err != nil {
			return err
		}
		result, err := run(subject)
		o = outcomeOf(path, subject.Setup().Clock, result)
		return err
	})
	if err != nil {
		return troubled(path, err)
	}
	return o, nil
}

// guarded keeps a panic of the checker from looking like one of the program.
func guarded(f func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v\n%s", cause, debug.Stack())
		}
	}()
	return f()
}

// troubled turns an error into an outcome, unless it is that a file cannot be read.
func troubled(path string, err error) (Outcome, error) {
	if _, unreadable := errors.AsType[*fs.PathError](err); unreadable {
		return Outcome{}, err
	}
	trouble, message := harness.Blame(err)
	if trouble != harness.ForReview {
		return Outcome{path: path, Verdict: Rejected, Message: plain.Line(message, maxMessage)}, nil
	}
	message = "The checker itself failed, which says nothing about the program: " + message
	return Outcome{path: path, Verdict: Review, Message: plain.Text(message, maxMessage)}, nil
}

// maxMessage leaves room for the stack of a bug report.
const maxMessage = 4000
