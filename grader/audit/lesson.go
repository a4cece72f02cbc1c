package audit

import (
	"context"
	"slices"

	"turnstile/grader"
	"turnstile/harness"
)

// checkLesson checks that each promise of the lesson is one that a wrong solution breaks. That is the
// only way to notice a typing mistake in the lesson, since a referee has no list of its promises, and
// names one only when it breaks. A mistyped lesson would cost nobody a point.
func (a *auditor) checkLesson(ctx context.Context, wrong []Solution) error {
	// Each wrong solution was run only until it had shown its faults, so it may break more.
	for _, solution := range wrong {
		if len(a.unbroken) == 0 {
			break
		}
		o, err := a.try(ctx, a.ex, solution, until{failed: func(outcome) bool { return false }})
		if err != nil {
			return err
		}
		a.strikeBroken(o.results)
	}
	for _, clause := range a.unbroken {
		a.problem(a.ex.DescriptionFile(), 0, "no wrong solution breaks the lesson %q: spell it as its promise does, or add one that breaks it", clause)
	}
	return nil
}

// strikeBroken takes the promises that results break off the list of the unbroken ones.
func (a *auditor) strikeBroken(results []harness.Result) {
	a.unbroken = slices.DeleteFunc(a.unbroken, func(clause string) bool {
		ex := a.ex
		ex.Lesson = []string{clause}
		return slices.ContainsFunc(results, func(r harness.Result) bool { return grader.BreaksLesson(ex, r) })
	})
}
