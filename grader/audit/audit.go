// Package audit tests an exercise's tests.
//
// Doing nothing must earn nothing, every right solution full marks, and every wrong one must show
// its fault. Each promise of the lesson must be one that some wrong solution breaks. Then each right
// solution is changed in small ways. A mutant that no check fails is either a hole in the scenarios or
// still right, in which case its author records why.
//
// audit.go has those steps, and try.go runs one solution. mutate.go makes the mutants.
package audit

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"turnstile/grader"
	"turnstile/harness"
	"turnstile/harness/exercise"
)

// Options choose how far an audit goes.
type Options struct {
	// Quick leaves out the mutants, and gives the right solutions other than the reference only
	// their smallest proofs.
	Quick   bool
	Verbose bool // have [Kit] list the recorded survivors too
}

// Report is the outcome of the audit of one exercise.
type Report struct {
	Right, Wrong int        // solutions in the corpus; the reference is among the right ones
	Killed       int        // mutants that a check fails
	Survivors    []Survivor // mutants that earn full marks
	// Problems is what the exercise's author has to mend, survivors without a reason included.
	Problems []*exercise.Error
}

// Survivor is a mutant that earns full marks.
type Survivor struct {
	Mutant
	Reason string // why it is still right; empty if nobody has said
}

// auditor audits one exercise.
type auditor struct {
	kit    fs.FS
	ex     exercise.Exercise
	quick  bool
	states map[harness.Check]int // how many each check visits with the reference
	// unbroken is the part of the lesson that no wrong solution has yet been seen to break.
	unbroken []string
	Report
}

// Exercise audits ex, whose solutions kit must hold. Whatever is wrong with the exercise is among
// the report's problems; an error means that the audit itself could not be done.
func Exercise(ctx context.Context, kit fs.FS, ex exercise.Exercise, options Options) (Report, error) {
	a := &auditor{kit: kit, ex: ex, quick: options.Quick, states: map[harness.Check]int{}, unbroken: slices.Clone(ex.Lesson)}
	err := a.run(ctx)
	if mistake, ok := errors.AsType[*exercise.Error](err); ok {
		a.Problems = append(a.Problems, mistake)
		return a.Report, nil
	}
	return a.Report, err
}

func (a *auditor) run(ctx context.Context) error {
	corpus, err := Corpus(a.kit, a.ex.Name)
	if err != nil {
		return err
	}
	if err := a.checkStub(ctx); err != nil {
		return err
	}
	// The reference goes first, to tell the cheap checks from the dear ones.
	for _, solutions := range [][]Solution{corpus[:1], corpus[1:]} {
		if err := a.checkVerdicts(ctx, solutions); err != nil {
			return err
		}
	}
	if err := a.checkLesson(ctx, corpus[a.Right:]); err != nil {
		return err
	}
	// The mutants of a solution that fails would all be killed, and show nothing.
	return a.checkMutants(ctx, corpus, !a.quick && len(a.Problems) == 0)
}

func (a *auditor) problem(file string, line int, format string, args ...any) {
	a.Problems = append(a.Problems, &exercise.Error{Exercise: a.ex.Name, File: file, Line: line, Cause: fmt.Sprintf(format, args...)})
}

// checkStub checks that the stub is not started, and that filling it in with no work earns nothing.
func (a *auditor) checkStub(ctx context.Context) error {
	file := a.ex.Stub()
	text, err := fs.ReadFile(a.kit, file)
	if err != nil {
		return &exercise.Error{Exercise: a.ex.Name, File: file, Cause: "the stub cannot be read: " + err.Error()}
	}
	_, err = harness.Load(a.kit, a.ex, harness.Files{file: text}, true)
	if rejection, ok := errors.AsType[*harness.Rejection](err); ok {
		return &exercise.Error{Exercise: a.ex.Name, File: file, Line: rejection.Line, Cause: rejection.Cause}
	}
	if err == nil {
		a.problem(file, 1, `the stub counts as started: every function's body must be panic("TODO: ...")`)
		return nil
	}
	if !errors.Is(err, harness.ErrNotStarted) {
		return err
	}
	stub, err := parseSource(file, text)
	if err != nil {
		return err
	}

	unruled := a.ex // or a rule against channels would reject the "select {}" that blocks
	unruled.Rules = exercise.Rules{}
	percent := func(o outcome) float64 { return grader.Score(100, o.results) }
	earnsNothing := func(o outcome) bool { return percent(o) == 0 }
	for _, kind := range []struct{ name, body string }{{"empty bodies", doNothing}, {"bodies that block for ever", blockForEver}} {
		switch o, err := a.try(ctx, unruled, Solution{File: file, Source: idle(stub, kind.body)}, until{failed: earnsNothing}); {
		case err != nil:
			return err
		case o.broken != nil:
			return o.broken
		case o.rejection == nil && !earnsNothing(o):
			a.problem(file, 1, "%s earn %g%% of the points: mark a small check that they fail as Basic", kind.name, percent(o))
		}
	}
	return nil
}

// checkVerdicts checks that each solution gets its verdict.
func (a *auditor) checkVerdicts(ctx context.Context, solutions []Solution) error {
	outcomes, err := a.tryAll(ctx, solutions)
	if err != nil {
		return err
	}
	for i, solution := range solutions {
		o := outcomes[i]
		if isReference := a.Right == 0; isReference {
			a.measure(o.results)
		}
		if solution.Want == nil {
			a.Right++
		} else {
			a.Wrong++
			a.strikeBroken(o.results)
		}
		_, line := wantedFaults(solution.Source)
		switch failure := o.failure(); {
		case o.broken != nil:
			a.problem(o.broken.File, o.broken.Line, "%s (with %s)", o.broken.Cause, solution.File)
		case o.rejection != nil:
			a.problem(solution.File, o.rejection.Line, "%s", o.rejection.Cause)
		case solution.Want == nil && failure != nil:
			a.problem(solution.File, 1, "a right solution fails %q with %s: %s", failure.Check.Name(), failure.Fault, failure.Message)
		case solution.Want != nil && failure == nil:
			a.problem(solution.File, line, "a wrong solution earns full marks")
		case !o.shows(solution.Want):
			a.problem(solution.File, line, "wants %v, but shows %v", solution.Want, o.faults())
		}
	}
	return nil
}

// measure notes what each check costs the reference. It also sees to it that the checks have different
// names, since a report has nothing else to tell them apart by.
func (a *auditor) measure(results []harness.Result) {
	named := map[string]bool{}
	for _, result := range results {
		name := result.Check.Name()
		if named[name] {
			a.problem(a.ex.Dir(), 0, "two checks are called %q: drop one, or give it another size", name)
		}
		named[name] = true
		a.states[result.Check] = result.States
	}
}

// checkMutants matches the mutants with the recorded survivors, and runs them if run is set.
func (a *auditor) checkMutants(ctx context.Context, corpus []Solution, run bool) error {
	records, err := readRecords(a.kit, a.ex.Name)
	if err != nil {
		return err
	}
	var mutants []Mutant
	for _, solution := range corpus[:a.Right] {
		label := strings.TrimPrefix(strings.TrimPrefix(solution.File, solutionsDir(a.ex.Name)+"/"), "testdata/")
		more, _ := mutate(solution, label) // a syntax error has been reported already
		mutants = append(mutants, more...)
	}
	if run {
		if mutants, err = a.survivorsOf(ctx, mutants); err != nil {
			return err
		}
		for _, mutant := range mutants {
			survivor := Survivor{Mutant: mutant}
			if i := slices.IndexFunc(records, func(r record) bool { return r.mutant == mutant.Name }); i >= 0 {
				survivor.Reason = records[i].reason
			} else {
				a.problem(mutant.File, mutant.Line, "unexplained survivor %q", mutant.Name)
			}
			a.Survivors = append(a.Survivors, survivor)
		}
	}
	for _, r := range records {
		if !slices.ContainsFunc(mutants, func(m Mutant) bool { return m.Name == r.mutant }) {
			a.problem(recordsFile(a.ex.Name), r.line, "%q is no longer a survivor: take it out", r.mutant)
		}
	}
	return nil
}

// survivorsOf runs the mutants. Those that do not compile count neither way.
func (a *auditor) survivorsOf(ctx context.Context, mutants []Mutant) (survivors []Mutant, err error) {
	solutions := make([]Solution, len(mutants))
	for i, mutant := range mutants {
		solutions[i] = mutant.Solution
	}
	outcomes, err := a.tryAll(ctx, solutions)
	for i, o := range outcomes {
		switch {
		case o.broken != nil:
			a.problem(o.broken.File, o.broken.Line, "%s (with the mutant %q)", o.broken.Cause, mutants[i].Name)
		case o.failure() != nil:
			a.Killed++
		case o.rejection == nil:
			survivors = append(survivors, mutants[i])
		}
	}
	return survivors, err
}
