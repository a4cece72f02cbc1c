// Package stress gives the second opinion on a submission: it compiles the exercises into one
// program and runs their scenarios on real goroutines, in a sandbox.
//
// Linking is most of the cost, so the exercises share a program, though each gets a process of its
// own. They also share its package initialisation, so an exercise that does not pass in company is
// built and run again alone, and only that run counts.
package stress

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"turnstile/grader/sandbox"
	"turnstile/harness"
	"turnstile/harness/fault"
	"turnstile/harness/native"
	"turnstile/harness/plain"
)

// Exercise is a solution that the checker has seen.
type Exercise struct {
	Name    string
	Files   harness.Files    // from Subject.Files: nothing else is compiled
	Results []harness.Result // from Subject.Run; see [harness.NativePlan] for which are run
}

// Outcome is what the native run adds to the checker's results for one exercise.
type Outcome struct {
	Ran     int      // how many checks ran to their end
	Failure *Failure // the first fault, after which the run stops
	Skipped string   // if none ran, why
	Review  string   // if not empty, why a person must decide
}

// Failure is a fault that was found natively.
type Failure struct {
	Check   int // an index into Exercise.Results
	Fault   fault.Kind
	Message string
}

const messageLimit = 400

// Runner runs submissions against one kit. It is safe for concurrent use.
type Runner struct {
	kit              fs.FS
	race             atomic.Bool
	limits           sandbox.Limits
	budget, patience time.Duration // of each [native.Plan]
}

// NewRunner returns a runner, or an error if there is no Go toolchain to build with.
func NewRunner(kit fs.FS) (*Runner, error) {
	race, err := toolchainHasRace()
	if err != nil {
		return nil, fmt.Errorf("the native run needs the go command (--no-native grades without it): %w", err)
	}
	r := &Runner{kit: kit, limits: sandbox.Limits{Time: 25 * time.Second, Memory: 2 << 30, Output: 64 << 10}}
	r.race.Store(race)
	return r, nil
}

// Notes says what this machine lacks: the race detector, or a part of the sandbox.
func (r *Runner) Notes() []string {
	var notes []string
	if !r.race.Load() {
		notes = append(notes, "The native run went without -race, which needs a working C compiler here. The checker finds races regardless.")
	}
	if gaps := sandbox.Gaps(); len(gaps) > 0 {
		notes = append(notes, "This machine's sandbox cannot keep a program away from "+strings.Join(gaps, " or ")+
			". Submissions can import nothing that reaches them; --no-native compiles and runs nothing at all.")
	}
	return notes
}

// Run returns an outcome for each exercise of one submission. An error is trouble with the machine
// or the kit, or the end of ctx.
func (r *Runner) Run(ctx context.Context, exercises []Exercise) ([]Outcome, error) {
	outcomes := make([]Outcome, len(exercises))
	var jobs []*job
	for i, ex := range exercises {
		plan, err := r.plan(ex)
		if err != nil {
			return nil, err
		}
		if len(plan.Checks) > 0 {
			jobs = append(jobs, &job{Exercise: ex, plan: plan, outcome: &outcomes[i]})
		} else {
			outcomes[i].Skipped = harness.NotNative(plan, ex.Results)
		}
	}
	return outcomes, r.buildAndRun(ctx, jobs)
}

// diagnose is called when a program could not be built or started. It returns an error if one that
// holds no solution fails too, unless doing without the race detector mends that.
func (r *Runner) diagnose(ctx context.Context) error {
	raced := r.race.Load()
	err := r.probe(ctx, raced)
	switch {
	case err == nil || ctx.Err() != nil:
		return ctx.Err()
	case raced && r.probe(ctx, false) == nil:
		r.race.Store(false)
		return nil
	}
	return fmt.Errorf("this machine cannot do the native run (--no-native grades without it): %w", err)
}

func (r *Runner) probe(ctx context.Context, race bool) error {
	program, err := build(ctx, r.kit, nil, race)
	if err != nil {
		return err
	}
	defer program.remove()
	_, result, err := r.execute(ctx, program, native.Order{})
	if err == nil && result.ExitCode != 0 {
		err = fmt.Errorf("an empty program failed: %s", result.Output)
	}
	return err
}

// review hands an exercise to a person.
func review(trouble string) Outcome {
	return Outcome{Review: plain.Line("The checker passed this solution, but natively "+trouble+".", messageLimit)}
}

// run carries out one order. An error says that the program did not get as far as its first check.
func (r *Runner) run(ctx context.Context, program program, order native.Order) (Outcome, error) {
	dir, result, err := r.execute(ctx, program, order)
	if err != nil {
		return Outcome{}, err
	}
	report, err := native.Collect(dir, order, result.Output)
	if err != nil && result.Exceeded != "" {
		err = fmt.Errorf("%w: it passed its %s limit", err, result.Exceeded)
	}
	switch {
	case errors.Is(err, native.ErrNeverStarted):
		return Outcome{}, err
	case err != nil:
		return review(err.Error()), nil
	case report.Stuck:
		return review("it stood still until the time limit"), nil
	case report.Failure != nil:
		found := report.Failure
		return Outcome{Ran: report.Ran, Failure: &Failure{Check: found.Check, Fault: found.Fault, Message: plain.Line(found.Message, messageLimit)}}, nil
	case report.Ran == 0 && report.CutShort:
		return Outcome{Skipped: "its first check did not end in the time allowed, which is not a fault"}, nil
	}
	return Outcome{Ran: report.Ran}, nil
}

// execute runs the program in a new directory, which goes when the program does.
func (r *Runner) execute(ctx context.Context, program program, order native.Order) (string, sandbox.Result, error) {
	dir, err := os.MkdirTemp(program.dir, "run")
	if err != nil {
		return "", sandbox.Result{}, err
	}
	if err := order.Write(dir); err != nil {
		return "", sandbox.Result{}, err
	}
	result, err := sandbox.Run(ctx, sandbox.Command{Path: program.path(), Dir: dir, Limits: r.limits})
	return dir, result, err
}
