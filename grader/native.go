package grader

import (
	"cmp"
	"context"

	"turnstile/grader/stress"
	"turnstile/harness"
)

func (g *Grader) nativeNotes() []string {
	if g.native == nil {
		return nil
	}
	return g.native.Notes()
}

func (g *Grader) needsNative(t *task) bool { return g.native != nil && t.finding.passed() }

// runNatively gets the second opinion on tasks that the checker has passed, and concludes them.
func (g *Grader) runNatively(ctx context.Context, tasks []*task) error {
	if len(tasks) == 0 {
		return nil
	}
	exercises := make([]stress.Exercise, len(tasks))
	for i, t := range tasks {
		exercises[i] = stress.Exercise{Name: t.exercise.Name, Files: t.finding.Checked, Results: t.finding.Results}
	}
	opinions, err := g.native.Run(ctx, exercises)
	if err != nil {
		return err
	}
	for i, t := range tasks {
		t.finding.addNative(opinions[i])
		g.conclude(t)
	}
	return nil
}

// addNative adds what the native run found. A fault there overrules the checker's pass.
func (f *finding) addNative(opinion stress.Outcome) {
	f.ranNatively, f.notNative = opinion.Ran, opinion.Skipped
	if found := opinion.Failure; found != nil {
		result := &f.Results[found.Check]
		result.Verdict, result.Fault, result.Message = harness.Failed, found.Fault, found.Message
		result.Promise = cmp.Or(found.Fault.Promise(), result.Check.Promise)
		f.failedNatively = true
	} else if opinion.Review != "" {
		f.Trouble = forReview(opinion.Review).Trouble
	}
}
