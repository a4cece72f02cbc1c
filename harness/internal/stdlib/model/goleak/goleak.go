// Package goleak is the checker's model of go.uber.org/goleak.
package goleak

import (
	"errors"
	"os"
	"slices"
	"strings"
	"time"

	"turnstile/harness/internal/stdlib/model/machine"
)

type (
	TestingT interface{ Error(...any) }
	TestingM interface{ Run() int }
	Option   interface{ apply(*opts) }
)

type opts struct {
	ignored []func(stack) bool
	current []string // for each goroutine that IgnoreCurrent saw, the function that it was started with
	cleanup func(exitCode int)
}

type option func(*opts)

func (f option) apply(o *opts) { f(o) }

func ignoring(matches func(stack) bool) Option {
	return option(func(o *opts) { o.ignored = append(o.ignored, matches) })
}

func IgnoreTopFunction(f string) Option {
	return ignoring(func(s stack) bool { return s.top() == f })
}

func IgnoreAnyFunction(f string) Option {
	return ignoring(func(s stack) bool { return slices.Contains(s.functions, f) })
}

// IgnoreCurrent goes by the function that each goroutine was started with, because the checker does
// not tell goroutines apart by number.
func IgnoreCurrent() Option {
	var current []string
	for _, s := range others() {
		current = append(current, s.entry())
	}
	return option(func(o *opts) { o.current = append(o.current, current...) })
}

func Cleanup(cleanupFunc func(exitCode int)) Option {
	return option(func(o *opts) { o.cleanup = cleanupFunc })
}

func collect(all []Option) *opts {
	o := new(opts)
	for _, one := range all {
		one.apply(o)
	}
	return o
}

// patience is about as long as goleak's retries take in all.
const patience = 430 * time.Millisecond

func Find(options ...Option) error { return collect(options).find() }

// find lets the others get as far as they can before it looks, as goleak's retries all but ensure.
func (o *opts) find() error {
	if len(o.leaks()) == 0 {
		return nil
	}
	machine.AwaitIdle()
	if len(o.leaks()) == 0 {
		return nil
	}
	time.Sleep(patience)
	machine.AwaitIdle()
	if leaks := o.leaks(); len(leaks) > 0 {
		return errors.New("found unexpected goroutines: " + strings.Join(leaks, ", "))
	}
	return nil
}

func (o *opts) leaks() (leaks []string) {
	current := slices.Clone(o.current)
	for _, s := range others() {
		i := slices.Index(current, s.entry())
		switch {
		case s.isTheRunners() || slices.ContainsFunc(o.ignored, func(matches func(stack) bool) bool { return matches(s) }):
		case i >= 0:
			current = slices.Delete(current, i, i+1)
		default:
			leaks = append(leaks, s.entry()+" at "+s.place)
		}
	}
	return leaks
}

func VerifyNone(t TestingT, options ...Option) {
	o := collect(options)
	if err := o.find(); err != nil {
		report(t, err)
	}
	if o.cleanup != nil {
		o.cleanup(0)
	}
}

// report fails a real test with the fault "leak", where t.Error would make it a failed assertion.
func report(t TestingT, err error) {
	if test, ok := t.(interface{ Name() string }); ok && machine.TypeName(t) == "*testing.T" && test.Name() != "" {
		machine.Fail("leak", test.Name()+" fails: goleak "+err.Error())
	}
	t.Error(err)
}

func VerifyTestMain(m TestingM, options ...Option) {
	o, code := collect(options), m.Run()
	if code == 0 {
		if err := o.find(); err != nil {
			machine.Fail("leak", "goleak "+err.Error())
		}
	}
	if o.cleanup == nil {
		os.Exit(code)
	}
	o.cleanup(code)
}
