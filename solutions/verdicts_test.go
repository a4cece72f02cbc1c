package solutions_test

import (
	"bytes"
	"cmp"
	"io/fs"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader"
	"turnstile/harness"
	"turnstile/harness/fault"
)

// Unless the test is long, a right solution gets only the visible checks that cost the reference little,
// and those of the electives are left to the quick audit.
func TestRightSolutionsEarnFullMarks(t *testing.T) {
	const small = 1000 // states
	right := func(e entry) bool { return e.Want == nil && !e.isReference() && (long() || !e.exercise.Elective) }
	each(t, right, func(t *testing.T, e entry) {
		options := harness.Options{NoTrace: true, Workers: 1}
		if !long() {
			options.MaxStates = 2 * small
			for i, r := range referenceResults(t, e.exercise) {
				if !r.Check.Hidden && r.States <= small {
					options.Checks = append(options.Checks, i)
				}
			}
		}
		results := run(t, e.load(t), options)
		for _, r := range results {
			assert.NotEqual(t, harness.Failed, r.Verdict, "%s: %s", r.Check.Name(), r.Message)
		}
		assert.EqualValues(t, e.exercise.Points, grader.ScoreExercise(e.exercise, results))
	})
}

func TestWrongSolutionsShowTheirFaults(t *testing.T) {
	each(t, entry.isWrong, func(t *testing.T, e entry) {
		results := e.expose(t)
		shown, score := faults(results), grader.ScoreExercise(e.exercise, results)
		assert.Subset(t, shown, e.Want)
		assert.Less(t, score, float64(e.exercise.Points))
		if !slices.ContainsFunc(e.Want, fault.Kind.Grave) {
			assert.False(t, slices.ContainsFunc(shown, fault.Kind.Grave), "it shows %v", shown)
			assert.Positive(t, score, "a flaw in a right algorithm must not cost everything")
		}
		if !e.needsLargeSize() {
			visible := slices.DeleteFunc(results, func(r harness.Result) bool { return r.Check.Hidden })
			assert.Subset(t, faults(visible), e.Want, `in the visible checks; or else say what size it "// needs: "`)
		}
	})
}

func TestTheSimplestVisibleFailureIsShort(t *testing.T) {
	const short = 160 // events, before they are folded to fit a screen
	if !long() {
		t.Skip("set TURNSTILE_LONG=1 to record a trace of each wrong solution")
	}
	each(t, func(e entry) bool { return e.isWrong() && !e.needsLargeSize() }, func(t *testing.T, e entry) {
		subject := e.load(t)
		for i, check := range subject.Checks() {
			if check.Hidden {
				continue
			}
			r := run(t, subject, harness.Options{Checks: []int{i}, Workers: 1})[i]
			if r.Verdict == harness.Failed && len(r.Trace.Events) <= short {
				t.Logf("%d events in %q", len(r.Trace.Events), check.Name())
				return
			}
		}
		t.Errorf("no visible check fails within %d events", short)
	})
}

func TestTheAnswerToAnEasierExerciseEarnsLittle(t *testing.T) {
	plain, err := fs.ReadFile(kit, "solutions/readerswriters/readerswriters.go")
	require.NoError(t, err)
	harder := func(e entry) bool {
		return e.isReference() && slices.Contains([]string{"writersfirst", "fairreaderswriters"}, e.exercise.Name)
	}
	each(t, harder, func(t *testing.T, e entry) {
		e.Source = bytes.ReplaceAll(plain, []byte("package readerswriters"), []byte("package "+e.exercise.Name))
		score := grader.ScoreExercise(e.exercise, run(t, e.load(t), harness.Options{NoTrace: true, Workers: 1}))
		assert.Positive(t, score)
		assert.LessOrEqual(t, score, 0.4*float64(e.exercise.Points))
	})
}

// expose runs the checks one by one. Unless the test is long, it stops when the basic ones are done
// and the entry has shown its faults.
func (e entry) expose(t *testing.T) (results []harness.Result) {
	subject := e.load(t)
	missing := func(kind fault.Kind) bool { return !slices.Contains(faults(results), kind) }
	for _, i := range e.likeliestFirst(t) {
		if long() || subject.Checks()[i].Basic || slices.ContainsFunc(e.Want, missing) {
			options := harness.Options{Checks: []int{i}, NoTrace: true, Workers: 1}
			results = append(results, run(t, subject, options)[i])
		}
	}
	return results
}

// likeliestFirst orders the checks so that the entry's faults show at little cost: the hidden ones
// last unless it needs them, a check named for starvation first if it starves, and then by the
// states that the reference takes.
func (e entry) likeliestFirst(t *testing.T) (checks []int) {
	reference := referenceResults(t, e.exercise)
	rank := func(r harness.Result) int {
		switch {
		case r.Check.Hidden != e.needsLargeSize():
			return 2
		case r.Check.Promise == fault.Starvation.Promise() && slices.Contains(e.Want, fault.Starvation):
			return 0
		}
		return 1
	}
	cost := func(r harness.Result) int { return cmp.Or(r.States, statesOfASample) }
	for i := range reference {
		checks = append(checks, i)
	}
	slices.SortStableFunc(checks, func(i, j int) int {
		a, b := reference[i], reference[j]
		return cmp.Or(rank(a)-rank(b), cost(a)-cost(b))
	})
	return checks
}

// statesOfASample is about how many states a proof covers in the time that a sampled check takes.
const statesOfASample = 1500

func faults(results []harness.Result) (kinds []fault.Kind) {
	for _, r := range results {
		for _, kind := range []fault.Kind{r.Fault, r.Logic} {
			if kind != "" && !slices.Contains(kinds, kind) {
				kinds = append(kinds, kind)
			}
		}
	}
	return kinds
}
