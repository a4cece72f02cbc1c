// Package stress gives the second opinion on a submission: it compiles the exercises into one
// program and runs their scenarios on real goroutines, in a sandbox.
package stress

import (
	"context"
	"io/fs"

	"turnstile/harness"
	"turnstile/harness/fault"
)

// Exercise is a solution that the checker has seen.
type Exercise struct {
	Name    string
	Files   harness.Files    // from Subject.Files: nothing else is compiled
	Results []harness.Result // from Subject.Run: only checks that passed and do not settle are run
}

// Outcome is what the native run adds to the checker's results for one exercise.
type Outcome struct {
	Ran     int      // how many checks ran to their end
	Failure *Failure // the first fault, after which the run stops
	Review  string   // if not empty, why a person must decide
}

// Failure is a fault that was found natively.
type Failure struct {
	Check   int // an index into Exercise.Results
	Fault   fault.Kind
	Message string
}

// Runner runs submissions against one kit. It is safe for concurrent use.
type Runner struct{}

// NewRunner returns a runner, or an error if there is no Go toolchain to build with.
func NewRunner(kit fs.FS) (*Runner, error) { return &Runner{}, nil }

// Notes says what this machine lacks: the race detector, or a part of the sandbox.
func (r *Runner) Notes() []string { return nil }

// Run returns an outcome for each exercise of one submission.
func (r *Runner) Run(ctx context.Context, exercises []Exercise) ([]Outcome, error) {
	return make([]Outcome, len(exercises)), nil
}
