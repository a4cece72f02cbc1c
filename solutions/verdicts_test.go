package solutions_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"turnstile/grader"
	"turnstile/harness"
	"turnstile/harness/fault"
)

func TestRightSolutionsEarnFullMarks(t *testing.T) {
	each(t, func(e entry) bool { return e.Want == nil && !e.isReference() }, func(t *testing.T, e entry) {
		results := run(t, e.load(t), harness.Options{NoTrace: true, Workers: 1})
		for _, r := range results {
			assert.Contains(t, []harness.Verdict{harness.Proved, harness.Tested}, r.Verdict, "%s: %s", r.Check.Name(), r.Message)
		}
		assert.EqualValues(t, e.exercise.Points, grader.ScoreExercise(e.exercise, results))
	})
}

func TestWrongSolutionsShowTheirFaults(t *testing.T) {
	each(t, func(e entry) bool { return e.Want != nil }, func(t *testing.T, e entry) {
		results := e.expose(t)
		shown, score := faults(results), grader.ScoreExercise(e.exercise, results)
		assert.Subset(t, shown, e.Want)
		assert.Less(t, score, float64(e.exercise.Points))
		if !slices.ContainsFunc(e.Want, fault.Kind.Grave) {
			assert.False(t, slices.ContainsFunc(shown, fault.Kind.Grave), "it shows %v", shown)
			assert.Positive(t, score, "a flaw in a right algorithm must not cost everything")
		}
	})
}

// expose runs the checks one by one. Unless the test is long, it stops when the basic ones are done
// and the entry has shown its faults.
func (e entry) expose(t *testing.T) (results []harness.Result) {
	subject := e.load(t)
	missing := func(kind fault.Kind) bool { return !slices.Contains(faults(results), kind) }
	for i, check := range subject.Checks() {
		if long() || check.Basic || slices.ContainsFunc(e.Want, missing) {
			options := harness.Options{Checks: []int{i}, NoTrace: true, Workers: 1}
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
