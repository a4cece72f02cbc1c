package solutions_test

import (
	"bytes"
	"io/fs"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader"
	"turnstile/harness"
	"turnstile/harness/fault"
	"turnstile/harness/trace"
)

// Unless the test is long, a right solution gets the visible checks only, and a small budget for each.
// Those of the electives are then left to the quick audit.
func TestRightSolutionsEarnFullMarks(t *testing.T) {
	right := func(e entry) bool { return e.Want == nil && !e.isReference() && (long() || !e.exercise.Elective) }
	each(t, right, func(t *testing.T, e entry) {
		subject, options := e.load(t), harness.Options{NoTrace: true, Workers: 1}
		if !long() {
			options.MaxStates, options.Checks = 1000, indices(subject, false)
		}
		results := run(t, subject, options)
		for _, r := range results {
			assert.NotEqual(t, harness.Failed, r.Verdict, "%s: %s", r.Check.Name(), r.Message)
		}
		assert.EqualValues(t, e.exercise.Points, grader.ScoreExercise(e.exercise, results))
	})
}

func TestWrongSolutionsShowTheirFaults(t *testing.T) {
	each(t, func(e entry) bool { return e.Want != nil }, func(t *testing.T, e entry) {
		subject := e.load(t)
		results := e.expose(t, subject, indices(subject, false))
		if e.needsLargeSize() {
			results = append(results, e.expose(t, subject, indices(subject, true))...)
		} else {
			require.Subset(t, faults(results), e.Want, `in the visible checks; or else say what size it "// needs: "`)
			simplest := trace.Ranked(harness.Failures(results))[0]
			assert.LessOrEqual(t, len(simplest.Trace.Events), shortTrace, simplest.Check)
			if long() {
				results = append(results, e.expose(t, subject, indices(subject, true))...)
			}
		}
		shown, score := faults(results), grader.ScoreExercise(e.exercise, results)
		assert.Subset(t, shown, e.Want)
		assert.Less(t, score, float64(e.exercise.Points))
		if !slices.ContainsFunc(e.Want, fault.Kind.Grave) {
			assert.False(t, slices.ContainsFunc(shown, fault.Kind.Grave), "it shows %v", shown)
			assert.Positive(t, score, "a flaw in a right algorithm must not cost everything")
		}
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

// shortTrace is the most events that the simplest failure may have before it is folded to fit a screen.
const shortTrace = 130

// indices lists the hidden checks, or the visible ones.
func indices(subject *harness.Subject, hidden bool) (indices []int) {
	for i, check := range subject.Checks() {
		if check.Hidden == hidden {
			indices = append(indices, i)
		}
	}
	return indices
}

// expose runs checks one by one. Unless the test is long, it leaves out all but the basic ones once
// the entry has shown its faults.
func (e entry) expose(t *testing.T, subject *harness.Subject, checks []int) (results []harness.Result) {
	missing := func(kind fault.Kind) bool { return !slices.Contains(faults(results), kind) }
	for _, i := range checks {
		if check := subject.Checks()[i]; long() || check.Basic || slices.ContainsFunc(e.Want, missing) {
			options := harness.Options{Checks: []int{i}, NoTrace: e.needsLargeSize() || check.Hidden, Workers: 1}
			results = append(results, run(t, subject, options)[i])
		}
	}
	return results
}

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
