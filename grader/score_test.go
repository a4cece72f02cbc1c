package grader_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"turnstile/grader"
	"turnstile/harness"
	"turnstile/harness/exercise"
	"turnstile/harness/fault"
)

func TestCreditFollowsWhatWorks(t *testing.T) {
	pass := harness.Result{Verdict: harness.Proved}
	fail := func(kind, logic fault.Kind, basic bool) harness.Result {
		return harness.Result{Check: harness.Check{Basic: basic}, Verdict: harness.Failed, Fault: kind, Logic: logic}
	}
	for name, c := range map[string]struct {
		want    float64
		results []harness.Result
	}{
		"right":                    {10, []harness.Result{pass, {Verdict: harness.Tested}, {Verdict: harness.Skipped}}},
		"blocks for ever":          {0, []harness.Result{fail(fault.Deadlock, "", true), pass, pass}},
		"guards nothing":           {0, []harness.Result{fail(fault.Safety, "", true), pass, pass}},
		"a race hides a wrong one": {0, []harness.Result{fail(fault.Race, fault.Safety, true), pass}},
		"wrong at a larger size":   {2.5, []harness.Result{pass, fail(fault.Safety, "", false)}},
		"only a race, everywhere":  {4, []harness.Result{fail(fault.Race, "", true), fail(fault.Race, "", false)}},
		"only unfair":              {6.66, []harness.Result{pass, pass, fail(fault.Starvation, "", false)}},
	} {
		assert.Equal(t, c.want, grader.Score(10, c.results), name)
	}
}

func TestBreakingTheLessonCostsMostOfThePoints(t *testing.T) {
	const lesson, other = "a waiting writer goes first", "readers share"
	ex := exercise.Exercise{Points: 10, Lesson: []string{lesson}}
	score := func(failure harness.Result) float64 {
		pass := harness.Result{Verdict: harness.Proved}
		failure.Verdict = harness.Failed
		return grader.ScoreExercise(ex, []harness.Result{pass, failure})
	}
	ofLesson := harness.Check{Promise: lesson}
	broken := harness.Result{Fault: fault.Starvation, Promise: lesson}

	assert.Equal(t, 2.5, score(broken))
	assert.Equal(t, 6.0, score(harness.Result{Fault: fault.NeedlessWait, Promise: other}), "another promise")
	assert.Equal(t, 2.5, score(harness.Result{Fault: fault.Race, Logic: fault.Starvation, LogicPromise: lesson}), "behind a race")
	assert.Equal(t, 6.0, score(harness.Result{Check: ofLesson, Fault: fault.Race}), "a race, and nothing behind it")
	assert.Equal(t, 2.5, score(harness.Result{Check: ofLesson, Fault: fault.NeedlessWait, Promise: other}), "its check stops short")

	ex.Credit.Lesson = exercise.Range{40, 80}
	assert.Equal(t, 6.0, score(broken), "a course may treat it as any other flaw")
	broken.Fault = fault.Safety
	assert.Equal(t, 2.5, score(broken), "the lowest range that applies counts")
}
