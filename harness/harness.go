// Package harness is the front door of the checker.
//
// [Load] prepares a solution to an exercise, [LoadProgram] a main program in memory, and a [Package]
// from [FindPackages] a main program or a test on disk. Each gives a [Subject], whose checks
// [Subject.Run] explores under every schedule. A result depends on the source alone: budgets count
// states and steps, never seconds.
//
// This file has the types that callers see. To follow a check from source to result, read on in this order:
//
//   - load.go and program.go make a Subject, and subject.go compiles it.
//   - run.go searches its checks, and once.go runs a single schedule in place of a search.
//   - verdict.go confirms a failure and words it, and explain.go adds its trace.
//   - token.go names a failure, so that replay.go can find it again and play.go can step through it.
//   - native.go picks the checks to run on real goroutines, and blame.go says whose fault an error is.
package harness

import (
	"errors"
	"fmt"

	"turnstile/harness/fault"
	"turnstile/harness/scenario"
	"turnstile/harness/trace"
)

// Files is untrusted Go source in UTF-8, by slash-separated path: "exercises/barrier/barrier.go".
type Files map[string][]byte

// Check describes one scenario at one size.
type Check struct {
	Promise string          // what the solution must do, as a clause
	Size    string          // tells apart the checks of one promise; it may be empty
	Search  scenario.Search // whether to try for a proof, or only to sample schedules
	Basic   bool            // a grave fault here earns only the exercise's range of credit for basic checks
	Hidden  bool            // it is not in the students' handout
}

// Name returns the promise with its size, which is unique within an exercise.
func (c Check) Name() string {
	if c.Size == "" {
		return c.Promise
	}
	return c.Promise + " (" + c.Size + ")"
}

// Verdict is the outcome of one check.
type Verdict string

// The verdicts.
const (
	Proved  Verdict = "proved"  // every schedule was covered
	Tested  Verdict = "tested"  // no fault in the schedules tried
	Failed  Verdict = "failed"  // a schedule shows the fault
	Skipped Verdict = "skipped" // not run; the message says why
)

// Result is what the checker found for one check.
type Result struct {
	Check   Check
	Verdict Verdict
	Fault   fault.Kind
	// Logic is, after a race, the fault that remains when the racing accesses are taken to be
	// atomic, and after a busy wait the one that remains when spinning is allowed. It is empty if
	// the algorithm is otherwise right.
	Logic fault.Kind
	// Promise is the promise that broke, as a clause. LogicPromise is the one that Logic breaks.
	Promise, LogicPromise string

	States    int          // distinct states visited
	Schedules int          // adversarial schedules tried
	Message   string       // one sentence: what went wrong, or what was covered
	Settles   bool         // the scenario waits until all goroutines have settled, which a native run cannot tell
	StopsTime bool         // the fault is a cycle that keeps a virtual clock from reaching a timer
	Trace     *trace.Trace // the schedule that shows the fault
}

// Options tune a run. The zero value is what grading uses.
type Options struct {
	MaxStates int  // the budget of an exhaustive search; 0 means the default
	Workers   int  // how many processors to use; 0 means all
	FailFast  bool // skip the checks after the first that fails
	NoTrace   bool // neither shorten nor record the schedule of a failure
	// Checks, if set, lists the indices of the checks to run, in the order in which to run them.
	Checks []int
	// Progress, if set, is told now and then how much of a check has been covered. Checks that run at
	// the same time call it from different goroutines.
	Progress func(states, schedules int)
}

// ErrNotStarted says that an exercise is missing or its stub is untouched.
var ErrNotStarted = errors.New("not started")

// Rejection says why code cannot be checked: it does not compile, breaks a rule, passes a limit or
// uses Go that the checker lacks. Any other error from this package, bar [ErrNotStarted], is
// trouble with the kit or the machine, and is never the student's.
type Rejection struct {
	File  string
	Line  int // 0 if the cause has no one line
	Cause string
}

func (r *Rejection) Error() string {
	switch {
	case r.File == "":
		return r.Cause
	case r.Line == 0:
		return r.File + ": " + r.Cause
	}
	return fmt.Sprintf("%s:%d: %s", r.File, r.Line, r.Cause)
}
