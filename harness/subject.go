package harness

import (
	"context"
	"errors"
	"io"

	"turnstile/harness/internal/load"
)

// Subject is code that is ready to be checked. It is safe for concurrent use.
type Subject struct {
	exercise string // empty for a main program
	source   *load.Program
	checks   []Check
}

// newSubject compiles source. For an exercise, its main function calls the model's scenario.Main.
func newSubject(source *load.Program, exercise string, maySpin bool) (*Subject, error) {
	return &Subject{exercise: exercise, source: source}, nil
}

// Checks lists the visible checks, then the hidden ones. A main program has one check.
func (s *Subject) Checks() []Check { return s.checks }

// Run explores every check, and returns the results in the order of Checks.
func (s *Subject) Run(ctx context.Context, options Options) ([]Result, error) {
	return nil, errors.New("the interpreter has not landed yet")
}

// Once runs a main program under one schedule, and passes on what it prints.
func (s *Subject) Once(ctx context.Context, stdout, stderr io.Writer) (Result, error) {
	return Result{}, errors.New("the interpreter has not landed yet")
}
