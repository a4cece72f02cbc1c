package grader

import (
	"math"
	"slices"

	"turnstile/harness"
	"turnstile/harness/exercise"
	"turnstile/harness/fault"
)

// ScoreExercise returns what results earn out of the exercise's points.
//
// If no check fails, that is full marks. Otherwise the score rises with the share of checks that pass,
// within the lowest range of the exercise's [exercise.Credit] that applies.
func ScoreExercise(ex exercise.Exercise, results []harness.Result) float64 {
	return assess(ex, results).score(ex)
}

// Score is [ScoreExercise] for an exercise with no lesson and the default ranges of credit.
func Score(points int, results []harness.Result) float64 {
	return ScoreExercise(exercise.Exercise{Points: points}, results)
}

// assessment is all that a score depends on, apart from the course's points and ranges of credit.
type assessment struct {
	Ran, Failed int  // how many checks
	Wrong       bool // a fault is grave
	Basic       bool // a fault in a basic check is grave
	Lesson      bool // the lesson is broken
}

func assess(ex exercise.Exercise, results []harness.Result) assessment {
	var a assessment
	for _, r := range results {
		if r.Verdict != harness.Skipped {
			a.Ran++
		}
		if r.Verdict != harness.Failed {
			continue
		}
		a.Failed++
		if r.Fault.Grave() || r.Logic.Grave() {
			a.Wrong = true
			a.Basic = a.Basic || r.Check.Basic
		}
		a.Lesson = a.Lesson || BreaksLesson(ex, r)
	}
	return a
}

// BreaksLesson reports whether r counts against the promises that ex exists to teach.
//
// A check stops at its first fault, which may hide a broken lesson. The checker looks past a race, a
// leak or busy waiting, and says what it finds there. Any other failure of a check that is named for
// the lesson counts as breaking it: a solution must not gain from failing sooner.
func BreaksLesson(ex exercise.Exercise, r harness.Result) bool {
	if r.Verdict != harness.Failed {
		return false
	}
	if slices.Contains(ex.Lesson, r.Promise) || slices.Contains(ex.Lesson, r.LogicPromise) {
		return true
	}
	lookedPast := r.Fault == fault.Race || r.Fault == fault.Leak || r.Fault == fault.BusyWait
	otherwiseRight := lookedPast && r.Logic == ""
	return !otherwiseRight && slices.Contains(ex.Lesson, r.Check.Promise)
}

// score rounds down to hundredths. The 1e-9 keeps a product such as 28.999999999999996 from losing one.
func (a assessment) score(ex exercise.Exercise) float64 {
	return math.Floor(float64(ex.Points)*a.share(ex.Credit.WithDefaults())*100+1e-9) / 100
}

// share returns the part of the points that is earned, from 0 to 1. The kind of fault picks a range of
// credit, and the part of the checks that passed picks a place in it. If the range is 20% to 60% and three
// of four checks passed, the share is 0.2 + 0.75 × (0.6 − 0.2) = 0.5.
func (a assessment) share(credit exercise.Credit) float64 {
	if a.Failed == 0 {
		return 1
	}
	passed := float64(a.Ran-a.Failed) / float64(a.Ran)
	share := credit.Flawed.Share(passed)
	if a.Wrong {
		share = credit.Wrong.Share(passed)
	}
	if a.Basic {
		share = min(share, credit.Basic.Share(passed))
	}
	if a.Lesson {
		share = min(share, credit.Lesson.Share(passed))
	}
	return share
}
